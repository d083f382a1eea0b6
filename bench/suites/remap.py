"""The time to map reads from a position-sorted BAM or CRAM, beside the time for the same reads as FASTQ."""

import shutil
from functools import partial
from pathlib import Path

from harness import TAMMAR, Bench, Command, Comparison, Word
from tools import pairs, tammar_index

GRANT_MIB = 1024


def sorted_file(extension: str, bench: Bench) -> None:
    """Two lanes of 500,000 simulated pairs each, mapped again within 1G beside the index."""
    index = tammar_index(bench, bench.input("chrX70.fa"))
    reads = [
        f"{lane},{bench.cached(f'copy-{lane.name}', partial(shutil.copyfile, lane))}"
        for lane in pairs(bench, "chrX70_150")
    ]
    groups = ["-R", r"@RG\tID:1", "-R", r"@RG\tID:2"]

    def align(part: Path) -> None:
        bench.run(TAMMAR, "map", index, *reads, *groups, "--sort", "--format", extension, "-o", part)

    old = bench.cached(f"remap-sorted.{extension}", align)
    memory = f"{GRANT_MIB + (index.stat().st_size >> 20)}M"
    options: list[Word] = ["-t", bench.threads, "--memory", memory, "-o", bench.cache / "remap.bam"]
    fastq, again = bench.race(
        Command("from FASTQ", [TAMMAR, "map", index, *reads, *groups, *options]),
        Command(f"from sorted {extension}", [TAMMAR, "map", index, old, *options]),
    )
    bench.at_most("time, over that from FASTQ", again.seconds / fastq.seconds, 1.5, "x")


COMPARISONS: dict[str, Comparison] = {extension: partial(sorted_file, extension) for extension in ("bam", "cram")}
