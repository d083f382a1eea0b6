"""From FASTQ to a marked, indexed BAM: the flags of samtools markdup, and the speed against the usual pipelines."""

import shlex
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from harness import TAMMAR, Bench, Command, Comparison, Word
from mappers import BWA, STROBEALIGN, Mapper, logged
from tools import first_reads, pairs, public_read_set, tammar_index

DUPLICATE = 0x400
# Each lane: how many pairs it takes from the start of one set, and its library. The lanes overlap, giving duplicates.
LANES = ((100_000, "one"), (50_000, "two"), (20_000, "one"), (10_000, "two"))


def flagged(bench: Bench, bam: Path, library: str) -> set[tuple[str, ...]]:
    """The duplicates of a library, by name, flags and read group."""
    sam = bench.cache / "flagged.sam"
    bench.run("samtools", "view", "-f", DUPLICATE, "-l", library, bam, stdout=sam)
    with open(sam) as lines:
        return {(*line.split("\t", 2)[:2], line.rpartition("RG:Z:")[2]) for line in lines}


def agreement(bench: Bench, fasta: Path, lanes: Sequence[tuple[Sequence[Path], str]]) -> None:
    """samtools markdup ignores libraries, so it is run on each library separately."""
    call: list[Word] = [TAMMAR, "map", tammar_index(bench, fasta), "-t", bench.threads]
    call += [",".join(map(str, mates)) for mates in zip(*(reads for reads, _ in lanes), strict=True)]
    for number, (_, library) in enumerate(lanes):
        call += ["-R", rf"@RG\tID:{number}\tLB:{library}"]
    ours, unmarked, part, theirs = (bench.cache / f"markdup-{name}.bam" for name in ("ours", "all", "part", "theirs"))
    bench.run(*call, "--markdup", "-o", ours)
    bench.run(*call, "--sort", "-o", unmarked)
    for library in sorted({library for _, library in lanes}):
        bench.run("samtools", "view", "-u", "-l", library, "-o", part, unmarked)
        bench.run("samtools", "markdup", "-u", "-l", 1000, part, theirs)
        expected = flagged(bench, theirs, library)
        bench.at_least(f"library {library}: reads that samtools flags", len(expected), 1)
        bench.at_most("reads that only one of the two flags", len(expected ^ flagged(bench, ours, library)), 0)


def simulated(mates: int, bench: Bench) -> None:
    reads = pairs(bench, "chrX70_raw")[:mates]
    lanes = [([first_reads(bench, mate, count) for mate in reads], library) for count, library in LANES]
    agreement(bench, bench.input("chrX70.fa"), lanes)


def real(name: str, mates: int, bench: Bench) -> None:
    fasta, reads = public_read_set(bench, name)
    agreement(bench, fasta, [(reads[:mates], "one")])


def pipeline_seconds(bench: Bench, peer: Mapper, fasta: Path, reads: Sequence[Path]) -> float:
    """The pipeline of samtools' manual, uncompressed between the steps. The time leaves out indexing the genome."""
    threads, bam = f"-@{bench.threads}", bench.cache / "markdup-theirs.bam"
    steps: list[Sequence[Word]] = [
        [*peer.words(bench, fasta), *reads],
        ["samtools", "fixmate", "-mu", "-", "-"],
        ["samtools", "sort", "-u", threads, "-T", bench.cache / "markdup-sort", "-"],
        ["samtools", "markdup", threads, "--write-index", "-O", "bam,level=1", "-", bam],
    ]
    script = " | ".join(shlex.join(map(str, step)) for step in steps)
    cost = bench.run("bash", "-o", "pipefail", "-c", script)
    indexing = logged(r"Total time indexing: ([\d.]+)", bench.log()) if peer is STROBEALIGN else 0
    return bench.summarise(f"{peer.name} and samtools", [replace(cost, seconds=cost.seconds - indexing)]).seconds


def speed(bench: Bench) -> None:
    """The peers are slow, so each runs once."""
    fasta, reads = bench.input("chrX70.fa"), pairs(bench, "chrX70_raw")
    call: list[Word] = [TAMMAR, "map", tammar_index(bench, fasta), *reads, "-t", bench.threads, "--markdup"]
    (ours,) = bench.race(Command("tammar map --markdup", [*call, "-o", bench.cache / "markdup-ours.bam"]))
    for peer, target in ((BWA, 4), (STROBEALIGN, 2)):
        if peer.name in bench.skipped_peers:
            continue
        ratio = pipeline_seconds(bench, peer, fasta, reads) / ours.seconds
        bench.at_least(f"speed, over that of {peer.name} and samtools", ratio, target, "x")


COMPARISONS: dict[str, Comparison] = {
    "pairs": partial(simulated, 2),
    "single": partial(simulated, 1),
    **{
        f"{name}-{kind}": partial(real, name, mates)
        for name in ("human-chrM-HG03706", "sarscov2-ERR4145453")
        for kind, mates in (("pairs", 2), ("single", 1))
    },
    "speed": speed,
}
