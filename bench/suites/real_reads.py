"""Real reads of small genomes, repeated to a million: on their own reference, and on chrX70, where most are foreign."""

import gzip
import math
from functools import partial
from pathlib import Path

from harness import Bench, Comparison
from mappers import PEERS, speed_over
from tools import PUBLIC_READ_SETS, public_read_set

PAIRS = 500_000


def repeat(reads: Path, part: Path) -> None:
    """Writes the copies as one gzip stream, as a sequencer would."""
    records = gzip.decompress(reads.read_bytes())
    with gzip.open(part, "wb", compresslevel=1) as target:
        for _ in range(math.ceil(4 * PAIRS / records.count(b"\n"))):
            target.write(records)


def compare(name: str, is_own: bool, bench: Bench) -> None:
    own, mates = public_read_set(bench, name)
    reads = [bench.cached(f"{name}-{mate.name}", partial(repeat, mate)) for mate in mates]
    fasta = own if is_own else bench.input("chrX70.fa")
    bench.at_least("speed, over that of the fastest peer", speed_over(bench, PEERS, fasta, reads), 1, "x")


COMPARISONS: dict[str, Comparison] = {
    name + ("" if is_own else "-on-chrX70"): partial(compare, name, is_own)
    for is_own in (True, False)
    for name in PUBLIC_READ_SETS
}
