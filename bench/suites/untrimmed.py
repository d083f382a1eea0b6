"""Short jobs of simulated, untrimmed pairs, where tammar's start-up counts: speed against the fastest peer."""

from functools import partial

from harness import Bench, Comparison
from mappers import PEERS, speed_over
from tools import pairs


def speed(genome: str, name: str, target: float, bench: Bench) -> None:
    ratio = speed_over(bench, PEERS, bench.input(genome), pairs(bench, name))
    bench.at_least("speed, over that of the fastest peer", ratio, target, "x")
    bench.at_least("the same, against the further goal", ratio, 3, "x")


COMPARISONS: dict[str, Comparison] = {
    "chrX70_raw": partial(speed, "chrX70.fa", "chrX70_raw", 2),
    "chrX70_short": partial(speed, "chrX70.fa", "chrX70_short", 2),
    "chrX70_foreign": partial(speed, "chrX70.fa", "chrX70_foreign", 1.5),
    "rep1g_raw": partial(speed, "rep1g.fa", "rep1g_raw", 2),
}
