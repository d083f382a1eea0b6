"""Clean reads, against the last release, whose launcher must be on the PATH as tammar-release."""

from functools import partial

from harness import Bench, Command, Comparison
from tools import pairs, tammar_map


def compare(genome: str, name: str, mates: int, bench: Bench) -> None:
    ours = tammar_map(bench, bench.input(genome), pairs(bench, name)[:mates], bench.cache / "tammar.sam")
    now, before = bench.race(ours, Command("the last release", ["tammar-release", *ours.words[1:]], ours.stdout))
    bench.at_least("speed, over that of the last release", before.seconds / now.seconds, 1, "x")


COMPARISONS: dict[str, Comparison] = {
    "chrX70_150": partial(compare, "chrX70.fa", "chrX70_150", 2),
    "single": partial(compare, "chrX70.fa", "chrX70_150", 1),
    "chrX70_100": partial(compare, "chrX70.fa", "chrX70_100", 2),
    "chrX70_36": partial(compare, "chrX70.fa", "chrX70_36", 2),
    "chrX70_div": partial(compare, "chrX70.fa", "chrX70_div", 2),
    "pfal_100": partial(compare, "pfal.fa", "pfal_100", 2),
}
