"""Short reads on a human reference, repeated to about three million so that start-up does not decide the race."""

from functools import partial

from harness import Bench, Comparison
from mappers import MINIBWA, PEERS, race_mappers, speed_over
from tools import on_compact_index, pairs, public_pairs, repeated, tammar_map

FASTEST = "speed, over that of the fastest peer"


def human(sample: str, bench: Bench) -> None:
    """Real reads, with the full index and with the compact one."""
    fasta, reads = bench.input("real/human.fa"), pairs(bench, f"real/{sample}")
    command = tammar_map(bench, fasta, reads, bench.cache / "tammar.sam")
    (full, compact), theirs = race_mappers(
        bench, [command, on_compact_index(bench, fasta, command)], PEERS, fasta, reads
    )
    bench.at_least(FASTEST, min(theirs.values()) / full, 3, "x")
    if MINIBWA.name in theirs:
        bench.at_least("speed, over that of minibwa", theirs[MINIBWA.name] / full, 6.6, "x")
        bench.at_least("speed with the compact index, over that of minibwa", theirs[MINIBWA.name] / compact, 2, "x")


def short_job(bench: Bench) -> None:
    """Half a million real reads of HG002, where tammar's start-up counts."""
    reads = [repeated(bench, mate, 24) for mate in public_pairs("human/HG002")]
    bench.at_least(FASTEST, speed_over(bench, PEERS, bench.input("real/human.fa"), reads), 2, "x")


def ebola(bench: Bench) -> None:
    """Real reads that are foreign to the reference."""
    bench.at_least(FASTEST, speed_over(bench, PEERS, bench.input("real/human.fa"), pairs(bench, "real/ebola")), 2, "x")


def simulated(genome: str, bench: Bench) -> None:
    """Five copies of 300,000 untrimmed pairs."""
    reads = [repeated(bench, mate, 5) for mate in pairs(bench, f"{genome}_raw")]
    bench.at_least(FASTEST, speed_over(bench, PEERS, bench.input(f"{genome}.fa"), reads), 3, "x")


COMPARISONS: dict[str, Comparison] = {
    "NA12878": partial(human, "NA12878"),
    "HG002": partial(human, "HG002"),
    "HG002-short-job": short_job,
    "ebola": ebola,
    "chrX70_raw": partial(simulated, "chrX70"),
    "rep1g_raw": partial(simulated, "rep1g"),
}
