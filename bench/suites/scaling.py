"""At ten times the input, time grows about tenfold, and the memory of a streaming command not at all."""

from collections.abc import Callable
from pathlib import Path

from harness import TAMMAR, Bench, Command, Comparison, Word
from tools import repeated, tammar_index

TIME_GROWTH = 12

# A longer run may take this much more memory, for compiled code and a larger heap. The input grows by far more.
MEMORY_SLACK_MB = 20


def repeated_genome(bench: Bench, name: str, times: int) -> Path:
    def write(part: Path) -> None:
        fasta = bench.input(name).read_bytes().rstrip() + b"\n"
        with open(part, "wb") as copies:
            copies.writelines(fasta.replace(b">", b">copy%d-" % copy) for copy in range(times))

    return bench.cached(f"{times}x-{name}", write)


def part_of_chromosome(bench: Bench, tenths: int) -> Path:
    fasta = bench.input("chrX70.fa")
    size = fasta.stat().st_size * tenths // 10
    return bench.cached(f"chrX{7 * tenths}-part.fa", lambda part: part.write_bytes(fasta.read_bytes()[:size]))


def grow(bench: Bench, call: Callable[[int], list[Word]], streams: bool) -> None:
    """`call` gives the arguments for one and for ten times the input."""
    small, large = bench.race(
        *(Command(f"{times}x the input", [TAMMAR, *call(times), "-t", bench.threads]) for times in (1, 10))
    )
    bench.at_most("time at 10x, over that at 1x", large.seconds / small.seconds, TIME_GROWTH, "x")
    if streams:
        bench.at_most(
            "memory at 10x, less that at 1x", (large.peak_bytes - small.peak_bytes) / 1e6, MEMORY_SLACK_MB, " MB"
        )


def mapping(*options: Word) -> Comparison:
    def compare(bench: Bench) -> None:
        index = tammar_index(bench, bench.input("pfal.fa"))

        def call(times: int) -> list[Word]:
            mates = [repeated(bench, bench.input(f"pfal_100_{mate}.fq.gz"), times) for mate in (1, 2)]
            return ["map", index, *mates, "--tmp", bench.cache, *options]

        grow(bench, call, streams=True)

    return compare


def search(bench: Bench) -> None:
    index = tammar_index(bench, bench.input("pfal.fa"))
    grow(
        bench,
        lambda times: ["search", index, "--queries", repeated(bench, bench.input("pfal_100_1.fq.gz"), times), "-k", 1],
        True,
    )


def matches(bench: Bench) -> None:
    index = tammar_index(bench, bench.input("ecoli.fa"))
    grow(bench, lambda times: ["matches", index, repeated_genome(bench, "bact16.fa", times), "-l", 50], streams=True)


def whole_genome(command: str, *options: Word) -> Comparison:
    """For commands that hold the whole genome in memory. Only their time is judged."""
    return lambda bench: grow(bench, lambda times: [command, part_of_chromosome(bench, times), *options], streams=False)


def index(bench: Bench) -> None:
    whole_genome("index", "-o", bench.cache / "scaling.tammar")(bench)


# How `shared` grows with its genomes is in the suite `assemblies`.
COMPARISONS: dict[str, Comparison] = {
    "map": mapping(),
    # The grant holds the index, and leaves so little for sorting that both runs spill.
    "map-sort": mapping("--sort", "--format", "bam", "--memory", "360M"),
    "search": search,
    "matches": matches,
    "index": index,
    "export": whole_genome("export", "--lcp"),
    "repeats": whole_genome("repeats"),
    "palindromes": whole_genome("palindromes", "-l", 20),
}
