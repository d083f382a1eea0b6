"""How much faster tammar runs on all the threads of the benchmark than on one core."""

import os
from dataclasses import replace
from functools import partial

from harness import Bench, Command, Comparison
from tools import pairs, tammar_indexing, tammar_map


def judge_gain(bench: Bench, command: Command, efficiency: float) -> None:
    """The one-core run is pinned. With -t 1 alone, the threads that inflate and compile would use a second core."""
    words = list(command.words)
    words[words.index("-t") + 1] = 1
    core = min(os.sched_getaffinity(0))
    pinned = replace(command, label=f"{command.label}, one core", words=["taskset", "-c", core, *words])
    one, many = bench.race(pinned, command)
    bench.at_least("speed, over that on one core", one.seconds / many.seconds, efficiency * bench.threads, "x")


def mapping(bench: Bench) -> None:
    command = tammar_map(bench, bench.input("chrX70.fa"), pairs(bench, "chrX70_150"), bench.cache / "tammar.sam")
    judge_gain(bench, command, 0.9)


def indexing(genome: str, efficiency: float, bench: Bench) -> None:
    judge_gain(bench, tammar_indexing(bench, bench.input(genome)), efficiency)


COMPARISONS: dict[str, Comparison] = {
    "map": mapping,
    "index-chrX70": partial(indexing, "chrX70.fa", 0.9),
    "index-rep1g": partial(indexing, "rep1g.fa", 0.85),
}
