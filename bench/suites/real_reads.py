"""Real reads, repeated to a million, on their own reference and on chrX70, to which most are foreign."""

import gzip
import math
import shutil
from functools import partial
from pathlib import Path

from harness import ROOT, Bench, Comparison, Unavailable
from mappers import contenders, speed_over
from tools import first_reads

SETS = (
    "ebola-G5012.3",
    "human-35bp-NA18507",
    "human-chr22-NA12878",
    "human-chrM-HG03706",
    "phix-SRR1377138",
    "sarscov2-ERR4145453",
)
PAIRS = 500_000


def repeat(reads: Path, part: Path) -> None:
    """As one gzip stream, as a sequencer writes it."""
    records = gzip.decompress(reads.read_bytes())
    with gzip.open(part, "wb", compresslevel=1) as target:
        for _ in range(math.ceil(4 * PAIRS / records.count(b"\n"))):
            target.write(records)


def compare(name: str, is_own: bool, bench: Bench) -> None:
    folder = ROOT.parent / "shared/public/reads" / name
    if not folder.exists():
        raise Unavailable(f"{folder} is missing")
    reads = [bench.cached(f"{name}_{mate}.fq.gz", partial(repeat, folder / f"reads_{mate}.fq.gz")) for mate in (1, 2)]
    own = bench.cached(f"{name}.fa", partial(shutil.copyfile, folder / "ref.fa"))
    fasta = own if is_own else bench.input("chrX70.fa")
    peers = contenders(bench, fasta, [first_reads(bench, mate, 10_000) for mate in reads])
    bench.at_least("speed, over that of the fastest peer", speed_over(bench, peers, fasta, reads), 1, "x")


COMPARISONS: dict[str, Comparison] = {
    name + ("" if is_own else "-on-chrX70"): partial(compare, name, is_own) for is_own in (True, False) for name in SETS
}
