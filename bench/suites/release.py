"""Speed against the last release, whose launcher must be on the PATH as tammar-release."""

from collections.abc import Callable
from functools import partial

from harness import TAMMAR, Bench, Command, Comparison, Cost, Word
from tools import LAMBDA, first_reads, pairs, tammar_index, tammar_map

# The last release patched picocli's classes to fit the AOT cache. Loading them unpatched may take this much longer.
START_UP_SECONDS = 0.1

# Most of these jobs take about a second, so a steady median takes more runs.
RUNS_PER_RUN = 3


def race(bench: Bench, ours: Command, runs: int) -> list[Cost]:
    return bench.race(ours, Command("the last release", ["tammar-release", *ours.words[1:]], ours.stdout), runs=runs)


def clean_reads(genome: str, name: str, mates: int, bench: Bench) -> None:
    ours = tammar_map(bench, bench.input(genome), pairs(bench, name)[:mates], bench.cache / "tammar.sam")
    now, before = race(bench, ours, bench.runs)
    bench.at_least("speed, over that of the last release", before.seconds / now.seconds, 1, "x")


def no_slower(call: Callable[[Bench], list[Word]]) -> Comparison:
    def compare(bench: Bench) -> None:
        words = call(bench)
        ours = Command(f"tammar {words[0]}", [TAMMAR, *words, "-t", bench.threads], bench.cache / "tammar.tsv")
        now, before = race(bench, ours, RUNS_PER_RUN * bench.runs)
        bench.at_most("time, less that of the last release", now.seconds - before.seconds, START_UP_SECONDS, " s")

    return compare


def index(genome: str, bench: Bench) -> list[Word]:
    return ["index", bench.input(genome), "-o", bench.cache / "release.tammar"]


def search_lambda(_: Bench) -> list[Word]:
    return ["search", LAMBDA, "-q", "GGGCGGCGACCTCGCGGGTT", "-k", 2]


def search_guides(bench: Bench) -> list[Word]:
    return ["search", tammar_index(bench, bench.input("chrX70.fa")), "--queries", bench.input("guides.fa"), "-k", 3]


def search_reads(bench: Bench) -> list[Word]:
    reads = first_reads(bench, bench.input("chrX70_100_1.fq.gz"), 100_000)
    return ["search", tammar_index(bench, bench.input("chrX70.fa")), "--queries", reads, "-k", 3]


def mums(bench: Bench) -> list[Word]:
    strains = [bench.input(f"assemblies/EColi_{strain}.fa") for strain in ("MG1655-K12", "DH1")]
    return ["matches", *strains, "--kind", "mum"]


def mems(bench: Bench) -> list[Word]:
    return ["matches", tammar_index(bench, bench.input("chrX70.fa")), bench.input("pfal.fa"), "-l", 50]


COMPARISONS: dict[str, Comparison] = {
    "chrX70_150": partial(clean_reads, "chrX70.fa", "chrX70_150", 2),
    "single": partial(clean_reads, "chrX70.fa", "chrX70_150", 1),
    "chrX70_100": partial(clean_reads, "chrX70.fa", "chrX70_100", 2),
    "chrX70_36": partial(clean_reads, "chrX70.fa", "chrX70_36", 2),
    "chrX70_div": partial(clean_reads, "chrX70.fa", "chrX70_div", 2),
    "pfal_100": partial(clean_reads, "pfal.fa", "pfal_100", 2),
    "index-ecoli": no_slower(partial(index, "ecoli.fa")),
    "index-chrX70": no_slower(partial(index, "chrX70.fa")),
    "search-lambda": no_slower(search_lambda),
    "search-guides": no_slower(search_guides),
    "search-reads": no_slower(search_reads),
    "mums": no_slower(mums),
    "mems": no_slower(mems),
}
