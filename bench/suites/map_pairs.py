"""Pairs: speed against minimap2, accuracy against bwa mem, and the cost of BAM."""

from functools import partial

from harness import Bench, Comparison
from scoring import score_file
from tools import bwa_alignments, pairs, speed_against_minimap2, tammar_map


def compare(genome: str, name: str, speed_target: float | None, bench: Bench) -> None:
    fasta, reads = bench.input(genome), pairs(bench, name)
    if speed_target is None:
        sam = bench.cache / "tammar.sam"
        bench.race(tammar_map(bench, fasta, reads, sam))
    else:
        sam = speed_against_minimap2(bench, fasta, reads, speed_target)
    ours, bwa = score_file(sam), score_file(bwa_alignments(bench, fasta, reads))
    bench.note("tammar", str(ours))
    bench.note("bwa mem", str(bwa))
    bench.at_least("right", ours.percent(ours.right), bwa.percent(bwa.right) - 0.03, "%")
    bench.at_least("MAPQ >= 20", ours.percent(ours.confident), bwa.percent(bwa.confident) - 0.3, "%")
    bench.at_most("wrong at MAPQ >= 20", ours.confident_wrong, max(bwa.confident_wrong, 5))


def bam(bench: Bench) -> None:
    fasta, reads = bench.input("chrX70.fa"), pairs(bench, "chrX70_150")
    outputs = [bench.cache / "tammar.sam", bench.cache / "tammar.bam"]
    text, binary = bench.race(*(tammar_map(bench, fasta, reads, output) for output in outputs))
    bench.at_most("time of BAM, over that of SAM", binary.seconds / text.seconds, 1.5, "x")


COMPARISONS: dict[str, Comparison] = {
    "chrX70_150": partial(compare, "chrX70.fa", "chrX70_150", 3),
    "chrX70_div": partial(compare, "chrX70.fa", "chrX70_div", 2),
    "pfal_100": partial(compare, "pfal.fa", "pfal_100", 2),
    "chrX70_36": partial(compare, "chrX70.fa", "chrX70_36", None),
    "chrX70_100": partial(compare, "chrX70.fa", "chrX70_100", None),
    "bam": bam,
}
