"""Reads as they leave the sequencer: speed against the fastest peer, and accuracy against bwa mem."""

from functools import partial

from harness import Bench, Comparison
from mappers import contenders, speed_over
from scoring import score_file
from tools import bwa_alignments, first_reads, pairs


def compare(genome: str, name: str, target: float, bench: Bench) -> None:
    fasta, reads = bench.input(genome), pairs(bench, name)
    peers = contenders(bench, fasta, [first_reads(bench, mate, 10_000) for mate in reads])
    speed = speed_over(bench, peers, fasta, reads)
    bench.at_least("speed, over that of the fastest peer", speed, target, "x")
    bench.at_least("the same, against the further goal", speed, 3, "x")
    ours, bwa = score_file(bench.cache / "tammar.sam"), score_file(bwa_alignments(bench, fasta, reads))
    for peer in peers:
        bench.note(peer.name, str(score_file(peer.sam(bench))))
    bench.note("tammar", str(ours))
    bench.note("bwa mem", str(bwa))
    bench.at_least("right", ours.percent(ours.right), bwa.percent(bwa.right) - 0.03, "%")
    bench.at_most("wrong at MAPQ >= 20", ours.confident_wrong, max(bwa.confident_wrong, 5))


COMPARISONS: dict[str, Comparison] = {
    "chrX70_raw": partial(compare, "chrX70.fa", "chrX70_raw", 2),
    "chrX70_short": partial(compare, "chrX70.fa", "chrX70_short", 2),
    "chrX70_foreign": partial(compare, "chrX70.fa", "chrX70_foreign", 1.5),
    "rep1g_raw": partial(compare, "rep1g.fa", "rep1g_raw", 2),
}
