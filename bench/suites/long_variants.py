"""Whether Sniffles and cuteSV find planted structural variants as well from tammar's alignments as from minimap2's.

The variants are homozygous, in 5.1 Mbp of chrX70. pbsim simulates their reads, which are mapped on all of chrX70.
"""

import json
import shutil
import tempfile
from collections.abc import Callable
from dataclasses import astuple, dataclass
from functools import partial
from pathlib import Path

from evolution import read_fasta, write_fasta
from harness import Bench, Comparison, Word
from long_mappers import alignments, list_offenders
from pbsim import PROFILES, Profile, Source, simulated
from planted import SHORTEST, Event, Planter, calls_in

START = 20_000_000
READS, LENGTH = 7000, 15_000  # About 20x.
# The bias and the ratio by which cuteSV merges insertions, and then deletions, as its help suggests for each platform.
CUTESV_MERGING = {"hifi": (1000, 0.9, 1000, 0.5), "ont": (100, 0.3, 100, 0.3), "clr": (100, 0.3, 200, 0.5)}

Caller = Callable[[Bench, str, Path, Path], None]


@dataclass(frozen=True)
class Outcome:
    found: list[Event]
    false: list[Event]


def sniffles(bench: Bench, preset: str, bam: Path, vcf: Path) -> None:
    bench.run("sniffles", "--input", bam, "--vcf", vcf, "--threads", bench.threads, "--allow-overwrite")


def cutesv(bench: Bench, preset: str, bam: Path, vcf: Path) -> None:
    names = [f"--{name}_{kind}" for kind in ("INS", "DEL") for name in ("max_cluster_bias", "diff_ratio_merging")]
    options: list[Word] = [f"{name}={value}" for name, value in zip(names, CUTESV_MERGING[preset], strict=True)]
    options += ["--min_support", 5, "--threads", bench.threads]
    with tempfile.TemporaryDirectory(dir=bench.cache) as folder:
        bench.run("cuteSV", *options, bam, bench.input("chrX70.fa"), f"{folder}/calls.vcf", folder)
        shutil.move(f"{folder}/calls.vcf", vcf)


CALLERS: dict[str, Caller] = {"sniffles": sniffles, "cutesv": cutesv}


def sample(bench: Bench) -> tuple[Path, list[Event]]:
    listing = bench.cache / "planted.jsonl"

    def plant(part: Path) -> None:
        events, letters = Planter(read_fasta(bench.input("chrX70.fa"))["X"]).plant(START)
        listing.write_text("".join(json.dumps(astuple(event)) + "\n" for event in events))
        write_fasta(part, {"planted": letters})

    fasta = bench.cached("planted.fa", plant)
    return fasta, [Event(*json.loads(line)) for line in listing.read_text().splitlines()]


def sort(bench: Bench, sam: Path, bam: Path) -> None:
    bench.run("samtools", "sort", "-l", 1, "-@", bench.threads, "-o", bam, sam)
    bench.run("samtools", "index", bam, sam.with_suffix(".bam.bai"))


def outcome(vcf: Path, planted: list[Event]) -> Outcome:
    """A second call of a planted variant is not false, nor is one too short to be structural."""
    calls = calls_in(vcf)
    structural = [call for call in calls if call.size >= SHORTEST or call.type == "BND"]
    return Outcome(
        [event for event in planted if any(map(event.is_called_by, calls))],
        [call for call in structural if not any(event.is_called_by(call) for event in planted)],
    )


def cause(call: Event, planted: list[Event]) -> str:
    return next((event.kind for event in planted if event.is_near(call)), "elsewhere")


def judge(bench: Bench, caller: str, planted: list[Event], ours: Outcome, theirs: Outcome) -> None:
    for kind in sorted({event.kind for event in planted}):
        all_, found, peer = (sum(e.kind == kind for e in events) for events in (planted, ours.found, theirs.found))
        false, their_false = (sum(cause(call, planted) == kind for call in each.false) for each in (ours, theirs))
        figure = f"found {found}/{peer} of {all_}, false {false}/{their_false}"
        bench.judge(f"{caller}, {kind}s, tammar/minimap2", figure, found >= peer)
    bench.note(f"{caller}, all found, tammar/minimap2", f"{len(ours.found)}/{len(theirs.found)} of {len(planted)}")
    bench.at_most(f"{caller}, all false, beside minimap2's", len(ours.false), len(theirs.false))


def compare(profile: Profile, bench: Bench) -> None:
    fasta, planted = sample(bench)
    reads = simulated(bench, "planted", profile, [Source(fasta, READS, LENGTH)])
    our_sam, their_sam = alignments(bench, reads.stem, bench.input("chrX70.fa"), reads, profile.preset)
    our_bam = our_sam.with_suffix(".bam")
    sort(bench, our_sam, our_bam)
    their_bam = bench.cached(f"{their_sam.stem}.bam", partial(sort, bench, their_sam))
    faults: list[list[str]] = []
    for caller, call in CALLERS.items():
        our_vcf = our_sam.with_suffix(f".{caller}.vcf")
        call(bench, profile.preset, our_bam, our_vcf)
        their_vcf = bench.cached(f"{their_sam.stem}.{caller}.vcf", partial(call, bench, profile.preset, their_bam))
        ours, theirs = outcome(our_vcf, planted), outcome(their_vcf, planted)
        judge(bench, caller, planted, ours, theirs)
        missed = [event for event in planted if event not in ours.found]
        rows = [(event, "only-minimap2-found" if event in theirs.found else "both-missed") for event in missed]
        rows += [(event, f"false at {cause(event, planted)}") for event in ours.false]
        faults += [[f"X:{e.start}-{e.end}", fault, caller, f"{e.kind} of {e.size}"] for e, fault in rows]
    list_offenders(bench, reads.stem, faults)


COMPARISONS: dict[str, Comparison] = {profile.preset: partial(compare, profile) for profile in PROFILES}
