"""Sets of long reads that are large enough to time."""

import itertools
from pathlib import Path

from harness import Bench
from pbsim import Profile, Source, simulated


def ordinary_reads(bench: Bench, genome: str, profile: Profile) -> Path:
    """Just over 100 Mbp of simulated reads."""
    return simulated(bench, f"{genome}-large", profile, [Source(bench.input(f"{genome}.fa"), 7000, 15_000)])


def repeat(reads: Path, bases: int, target: Path) -> int:
    """Copies four-line FASTQ records, starting over as needed, until `bases` are written. Returns the exact count."""
    written = 0
    with open(target, "wb") as out:
        while written < bases:
            with open(reads, "rb") as lines:
                while written < bases and (record := list(itertools.islice(lines, 4))):
                    out.writelines(record)
                    written += len(record[1]) - 1
    return written
