"""The time to map each difficult kind of simulated read, as a multiple of the time for clean reads."""

from functools import cache, partial

from harness import Bench, Command, Comparison
from read_kinds import Kinds
from tools import tammar_map

KINDS = ("dimers", "poly-G", "poly-A", "all-N", "random", "microsatellite", "satellite", "foreign-AT-rich", "chimeric")
PAIRS = 150_000


@cache
def kinds(bench: Bench) -> Kinds:
    return Kinds(bench.input("chrX70.fa"), bench.input("pfal.fa"))


def mapping(bench: Bench, kind: str) -> Command:
    reads = bench.cached(f"{kind}.fq.gz", lambda part: kinds(bench).write(kind, PAIRS, part))
    command = tammar_map(bench, bench.input("chrX70.fa"), [reads], bench.cache / "tammar.sam", "-p")
    return Command(kind, command.words, command.stdout)


def cost(kind: str, bench: Bench) -> None:
    clean, hard = bench.race(mapping(bench, "clean"), mapping(bench, kind))
    bench.at_most("time, over that of clean reads", hard.seconds / clean.seconds, 5, "x")


COMPARISONS: dict[str, Comparison] = {kind: partial(cost, kind) for kind in KINDS}
