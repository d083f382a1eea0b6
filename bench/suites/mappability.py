"""Mappability: its time against indexing and against a search for each position, and its memory."""

import bisect
import math
from pathlib import Path

from harness import TAMMAR, Bench, Command, Comparison, Cost, Word
from stretches import sampled_stretches
from tools import letters, tammar_index

LENGTH = 100
SAMPLE = 500_000


def mappability(bench: Bench, fasta: Path, k: int) -> Command:
    words: list[Word] = [TAMMAR, "mappability", tammar_index(bench, fasta), "-l", LENGTH, "-k", k, "-t", bench.threads]
    return Command(f"tammar mappability -l {LENGTH} -k {k}", words, bench.cache / "mappability.bedgraph")


def judge_memory(bench: Bench, fasta: Path, cost: Cost) -> None:
    beyond = cost.peak_bytes - tammar_index(bench, fasta).stat().st_size
    bench.at_most("memory beyond the index, the JVM's included", beyond / letters(bench, fasta), 1, " bytes a base")


def exact(bench: Bench) -> None:
    fasta = bench.input("chrX70.fa")
    words: list[Word] = [TAMMAR, "index", fasta, "-o", bench.cache / "timed.tammar", "-t", bench.threads]
    ours, indexing = bench.race(mappability(bench, fasta, 0), Command("tammar index", words))
    bench.at_most("time, over that of indexing", ours.seconds / indexing.seconds, 1, "x")
    judge_memory(bench, fasta, ours)


def two_mismatches(bench: Bench) -> None:
    """The time to search every position is extrapolated from two sample sizes, which cancels the start-up."""
    fasta = bench.input("chrX70.fa")
    few = SAMPLE // 50
    counts = bench.cache / "counts.tsv"

    def search(count: int) -> Command:
        queries = sampled_stretches(bench, fasta, LENGTH, count)
        words: list[Word] = [TAMMAR, "search", tammar_index(bench, fasta), "--queries", queries, "-k", 2, "--count"]
        return Command(f"tammar search --count, {count:,} positions", [*words, "-t", bench.threads], counts)

    ours, start_up, sample = bench.race(mappability(bench, fasta, 2), search(few), search(SAMPLE))
    runs = [line.split("\t") for line in (bench.cache / "mappability.bedgraph").read_text().splitlines()]
    positions = sum(int(end) - int(start) for _, start, end, value in runs if value != "0")
    estimate = (sample.seconds - start_up.seconds) / (SAMPLE - few) * positions
    bench.note(f"searching all {positions:,} positions", f"{estimate:,.0f} s, estimated")
    bench.at_least("speed, over that of searching", estimate / ours.seconds, 10, "x")
    judge_memory(bench, fasta, ours)

    starts = [int(run[1]) for run in runs]
    searched = [line.split("\t") for line in counts.read_text().splitlines()[1:]]
    wrong = sum(
        not math.isclose(
            float(runs[bisect.bisect_right(starts, int(row[0])) - 1][3]), 1 / sum(map(int, row[2:])), rel_tol=1e-5
        )
        for row in searched
    )
    bench.judge(
        "the same counts as the search",
        f"{len(searched):,} positions, {wrong:,} differ",
        len(searched) > 0 and not wrong,
    )


COMPARISONS: dict[str, Comparison] = {
    "exact": exact,
    "two-mismatches": two_mismatches,
}
