"""The whole process stays within its grant, in every format and at any number of threads and reads."""

import re
from functools import partial
from pathlib import Path

from harness import ROOT, TAMMAR, Bench, Comparison, Word

GENOMES = ROOT / "test-genomes"
READS_PER_COPY = 6000
THREADS = (1, 2, 64)
ROOMY_MB = 600
REFUSED = '"$@"; test $? = 1'


def mates(bench: Bench, reads: int) -> list[Path]:
    """The bundled pairs, repeated. Their genome is small, so nearly all of the memory is the mapper's own."""

    def write(source: Path, part: Path) -> None:
        part.write_bytes(source.read_bytes() * -(-reads // READS_PER_COPY))

    return [
        bench.cached(f"memory-{reads}_{mate}.fq.gz", partial(write, GENOMES / f"pylori-G27-simulated_{mate}.fq.gz"))
        for mate in (1, 2)
    ]


def least_megabytes(bench: Bench, call: list[Word]) -> int:
    """The memory that tammar asks for when it refuses too small a grant, which it must do before mapping."""
    bench.run("sh", "-c", REFUSED, "sh", *call, "--memory", "50M")
    log = (bench.cache / "stderr.log").read_text()
    figure = re.fullmatch(r"tammar: error: .* needs (\d+)M of memory.*\n", log)
    bench.judge("50M", f"refused at the start, asking for {figure[1]}M" if figure else log.strip(), bool(figure))
    return int(figure[1]) if figure else ROOMY_MB


def within_grant(extension: str, options: list[str], reads: int, bench: Bench) -> None:
    index = bench.cached(
        "pylori-G27.tammar", lambda part: bench.run(TAMMAR, "index", GENOMES / "pylori-G27.fa", "-o", part)
    )
    output = bench.cache / f"memory.{extension}"
    call: list[Word] = [TAMMAR, "map", index, *mates(bench, reads), *options, "-o", output]
    least = least_megabytes(bench, call)
    # The least grant has room for only one thread, however many are asked for. ROOMY_MB has room for several.
    for threads, grant in [(THREADS[-1], least), *((threads, ROOMY_MB) for threads in THREADS)]:
        cost = bench.run(*call, "-t", threads, "--memory", f"{grant}M")
        bench.at_most(f"-t {threads} --memory {grant}M", cost.peak_bytes >> 20, grant, " MB")
    for written in bench.cache.glob(f"{output.name}*"):
        written.unlink()


COMPARISONS: dict[str, Comparison] = {
    f"{name}-{size}": partial(within_grant, extension, options, reads)
    for size, reads in [("200k", 200_000), ("2m", 2_000_000)]
    for name, extension, options in [
        ("sam", "sam", []),
        ("bam", "bam", []),
        ("cram", "cram", []),
        ("sort", "bam", ["--sort"]),
        ("markdup", "bam", ["--markdup"]),
    ]
}
