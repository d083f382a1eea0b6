"""From FASTQ to a marked, indexed BAM: the flags of samtools markdup, and the speed against the usual pipelines."""

import shlex
import shutil
from collections.abc import Sequence
from functools import partial
from pathlib import Path

from harness import ROOT, TAMMAR, Bench, Command, Comparison, Unavailable, Word
from mappers import BWA, STROBEALIGN, Mapper, logged
from tools import first_reads, pairs, tammar_index

DUPLICATE = 0x400
# Lanes that hold the first so many reads, so that each repeats the next; and their libraries.
LANES = ((100_000, "one"), (50_000, "two"), (20_000, "one"), (10_000, "two"))


def flagged(bench: Bench, bam: Path, library: str) -> set[tuple[str, ...]]:
    """The duplicates of a library, by name, flags and read group."""
    sam = bench.cache / "flagged.sam"
    bench.run("samtools", "view", "-f", DUPLICATE, "-l", library, bam, stdout=sam)
    with open(sam) as lines:
        return {(*line.split("\t", 2)[:2], line.rpartition("RG:Z:")[2]) for line in lines}


def agreement(bench: Bench, fasta: Path, lanes: Sequence[tuple[Sequence[Path], str]]) -> None:
    """samtools knows no libraries, so it marks each on its own."""
    call: list[Word] = [TAMMAR, "map", tammar_index(bench, fasta), "-t", bench.threads]
    call += [",".join(map(str, mates)) for mates in zip(*(reads for reads, _ in lanes), strict=True)]
    for number, (_, library) in enumerate(lanes):
        call += ["-R", rf"@RG\tID:{number}\tLB:{library}"]
    ours, unmarked, part, theirs = (bench.cache / f"markdup-{name}.bam" for name in ("ours", "all", "part", "theirs"))
    bench.run(*call, "--markdup", "-o", ours)
    bench.run(*call, "--sort", "-o", unmarked)
    for library in sorted({library for _, library in lanes}):
        bench.run("samtools", "view", "-u", "-l", library, "-o", part, unmarked)
        bench.run("samtools", "markdup", "-u", "-l", 1000, part, theirs)
        expected = flagged(bench, theirs, library)
        bench.at_least(f"library {library}: reads that samtools flags", len(expected), 1)
        bench.at_most("reads that only one of the two flags", len(expected ^ flagged(bench, ours, library)), 0)


def simulated(mates: int, bench: Bench) -> None:
    reads = pairs(bench, "chrX70_raw")[:mates]
    lanes = [([first_reads(bench, mate, count) for mate in reads], library) for count, library in LANES]
    agreement(bench, bench.input("chrX70.fa"), lanes)


def real(name: str, mates: int, bench: Bench) -> None:
    folder = ROOT.parent / "shared/public/reads" / name
    if not folder.exists():
        raise Unavailable(f"{folder} is missing")
    fasta = bench.cached(f"{name}.fa", partial(shutil.copyfile, folder / "ref.fa"))
    agreement(bench, fasta, [([folder / f"reads_{mate + 1}.fq.gz" for mate in range(mates)], "one")])


def pipeline_seconds(bench: Bench, peer: Mapper, fasta: Path, reads: Sequence[Path]) -> float:
    """As samtools' manual has it, with nothing compressed between the steps. Indexing the genome is left out."""
    threads, bam = f"-@{bench.threads}", bench.cache / "markdup-theirs.bam"
    steps: list[Sequence[Word]] = [
        [*peer.words(bench, fasta), *reads],
        ["samtools", "fixmate", "-mu", "-", "-"],
        ["samtools", "sort", "-u", threads, "-T", bench.cache / "markdup-sort", "-"],
        ["samtools", "markdup", threads, "--write-index", "-O", "bam,level=1", "-", bam],
    ]
    script = " | ".join(shlex.join(map(str, step)) for step in steps)
    (cost,) = bench.race(Command(f"{peer.name} and samtools", ["bash", "-o", "pipefail", "-c", script]), runs=1)
    log = (bench.cache / "stderr.log").read_text(errors="replace")
    return cost.seconds - (logged(r"Total time indexing: ([\d.]+)", log) if peer is STROBEALIGN else 0)


def speed(bench: Bench) -> None:
    """The peers are slow, so each runs once."""
    fasta, reads = bench.input("chrX70.fa"), pairs(bench, "chrX70_raw")
    call: list[Word] = [TAMMAR, "map", tammar_index(bench, fasta), *reads, "-t", bench.threads, "--markdup"]
    (ours,) = bench.race(Command("tammar map --markdup", [*call, "-o", bench.cache / "markdup-ours.bam"]))
    for peer, target in ((BWA, 4), (STROBEALIGN, 2)):
        ratio = pipeline_seconds(bench, peer, fasta, reads) / ours.seconds
        bench.at_least(f"speed, over that of {peer.name} and samtools", ratio, target, "x")


COMPARISONS: dict[str, Comparison] = {
    "pairs": partial(simulated, 2),
    "single": partial(simulated, 1),
    **{
        f"{name}-{kind}": partial(real, name, mates)
        for name in ("human-chrM-HG03706", "sarscov2-ERR4145453")
        for kind, mates in (("pairs", 2), ("single", 1))
    },
    "speed": speed,
}
