"""Clean simulated pairs: speed against the peers, and the cost of writing BAM."""

from functools import partial

from harness import Bench, Comparison
from mappers import PEERS, race_mappers
from tools import pairs, tammar_map


def speed(genome: str, name: str, targets: dict[str, float], bench: Bench) -> None:
    """Each target is for the peer that it names."""
    fasta, reads = bench.input(genome), pairs(bench, name)
    command = tammar_map(bench, fasta, reads, bench.cache / "tammar.sam")
    (ours,), theirs = race_mappers(bench, [command], [peer for peer in PEERS if peer.name in targets], fasta, reads)
    for peer, seconds in theirs.items():
        bench.at_least(f"speed, over that of {peer}", seconds / ours, targets[peer], "x")


def bam(bench: Bench) -> None:
    fasta, reads = bench.input("chrX70.fa"), pairs(bench, "chrX70_150")
    outputs = [bench.cache / "tammar.sam", bench.cache / "tammar.bam"]
    text, binary = bench.race(*(tammar_map(bench, fasta, reads, output) for output in outputs))
    bench.at_most("time of BAM, over that of SAM", binary.seconds / text.seconds, 1.5, "x")


COMPARISONS: dict[str, Comparison] = {
    "chrX70_150": partial(speed, "chrX70.fa", "chrX70_150", {"strobealign": 3, "minibwa": 1, "minimap2": 3}),
    "chrX70_div": partial(speed, "chrX70.fa", "chrX70_div", {"minimap2": 2}),
    "pfal_100": partial(speed, "pfal.fa", "pfal_100", {"minimap2": 2}),
    "bam": bam,
}
