"""Simulated single reads: speed, and how often ZK proves that no alignment has fewer edits."""

import re

from harness import Bench, Comparison
from mappers import MINIMAP2, speed_over
from tools import tammar_map

EDITS = re.compile(r"\tNM:i:(\d+)")
PROOF = re.compile(r"\tZK:i:(-?\d+)")


def speed(bench: Bench) -> None:
    ratio = speed_over(bench, [MINIMAP2], bench.input("chrX70.fa"), [bench.input("chrX70_150_1.fq.gz")])
    bench.at_least("speed, over that of minimap2", ratio, 3, "x")


def proof(bench: Bench) -> None:
    """An unmapped read counts against the target."""
    sam = bench.cache / "tammar.sam"
    for name in ("chrX70_100_1.fq.gz", "chrX70_100_2.fq.gz"):
        bench.race(tammar_map(bench, bench.input("chrX70.fa"), [bench.input(name)], sam), runs=1)
        reads = proved = 0
        with open(sam) as lines:
            for line in lines:
                if bound := PROOF.search(line):
                    edits = EDITS.search(line)
                    reads += 1
                    proved += edits is not None and int(bound[1]) >= int(edits[1])
        bench.at_least(f"ZK reaches NM in {name}", 100 * proved / reads, 98, "%")


COMPARISONS: dict[str, Comparison] = {"speed": speed, "proof": proof}
