"""The variants of `tammar align`: planted structural ones, a real deletion in LPA, and the precision of its SNPs."""

import gzip
import math
import random
import re
from bisect import bisect
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from evolution import diverged, read_fasta, reverse_complement, write_fasta
from harness import Bench, Comparison
from suites.align import Call, align, dnadiff, fitting_preset, strain_pairs, summary_and_calls
from tools import public

SHORTEST, LONGEST, EVENTS = 50, 50_000, 90
CS_EDIT = re.compile(r":(\d+)|\*(.)(.)|\+([a-z]+)|-([a-z]+)")


@dataclass(frozen=True)
class Event:
    kind: str
    position: int
    length: int

    def is_like(self, other: "Event") -> bool:
        """In a repeat an indel may be shifted by its own length, and nearby differences may change its size."""
        return (
            self.kind == other.kind
            and abs(self.position - other.position) <= 100 + (0 if self.kind == "INV" else self.length)
            and abs(self.length - other.length) <= 10 + self.length // 20
        )


def structural_calls(bench: Bench, reference: Path, query: Path) -> list[Event]:
    vcf = bench.cache / "tammar.vcf"
    bench.run(*align(bench, reference, query, "--vcf", vcf).words)
    pattern = re.compile(r"^[^#\n][^\t\n]*\t(\d+)\t.*SVTYPE=(\w+);SVLEN=-?(\d+)", re.MULTILINE)
    return [Event(kind, int(position), int(length)) for position, kind, length in pattern.findall(vcf.read_text())]


def plant(letters: bytes, rng: random.Random) -> tuple[bytes, list[Event]]:
    """Plants events whose lengths are evenly spaced on a log scale.

    Half of the insertions are random sequence, and half copy an untouched flank. A copy of a deleted segment would
    be reported as a relocation.
    """
    lengths = [round(math.exp(math.log(LONGEST / SHORTEST) * n / (EVENTS - 1)) * SHORTEST) for n in range(EVENTS)]
    events = [(("INS", "DEL", "INV")[n % 3], length) for n, length in enumerate(lengths)]
    rng.shuffle(events)
    flank = (len(letters) - sum(lengths)) // (EVENTS + 1)
    pieces, planted, at = [], [], 0
    for kind, length in events:
        pieces.append(letters[at : at + flank])
        at += flank
        planted.append(Event(kind, at, length))
        if kind == "INS":
            is_new = rng.random() < 0.5 or length > flank or len(pieces) < 2
            pieces.append(bytes(rng.choices(b"ACGT", k=length)) if is_new else rng.choice(pieces[:-1:2])[:length])
        else:
            pieces.append(reverse_complement(letters[at : at + length]) if kind == "INV" else b"")
            at += length
    return b"".join([*pieces, letters[at:]]), planted


def planted(bench: Bench) -> None:
    found: Counter[str] = Counter()
    wanted: Counter[str] = Counter()
    false = 0
    for seed, (name, start) in enumerate(
        (("ecoli.fa", 0), ("assemblies/SAureus_N315.fa", 0), ("chrX70.fa", 30_000_000))
    ):
        letters = next(iter(read_fasta(bench.input(name)).values()))[start : start + 5_000_000].upper()
        reference, query = bench.cache / "structural.fa", bench.cache / "structural-copy.fa"
        write_fasta(reference, {"reference": letters})
        for rate in (0.0001, 0.01):
            rng = random.Random(seed + rate)
            changed, truth = plant(letters, rng)
            copy = diverged(changed, rate, rng)
            write_fasta(query, {"query": reverse_complement(copy) if seed % 2 else copy})
            calls = structural_calls(bench, reference, query)
            missed = [event for event in truth if not any(map(event.is_like, calls))]
            invented = [call for call in calls if not any(event.is_like(call) for event in truth)]
            wanted.update(event.kind for event in truth)
            found.update(event.kind for event in truth if event not in missed)
            false += len(invented)
            lost, more = (
                [f"{each.kind} {each.length} at {each.position}" for each in some] for some in (missed, invented)
            )
            bench.note(f"{name}, simulated, {rate:.2%} apart", f"missed {lost}, false {more}")
    for kind in wanted:
        bench.at_least(f"{kind} found, of {wanted[kind]}", 100 * found[kind] / wanted[kind], 98, "%")
    bench.at_most("false, for each planted", 100 * false / wanted.total(), 2, "%")


def lpa(bench: Bench) -> None:
    """The real haplotypes of CHM13 and CHM1 differ by fifteen units of a 5.5 kb repeat."""
    source = public("cohorts/LPA.fa.gz")
    plain = bench.cached("LPA.fa", lambda part: part.write_bytes(gzip.decompress(source.read_bytes())))
    files = [bench.cache / "LPA-chm13.fa", bench.cache / "LPA-chm1.fa"]
    for file, (name, letters) in zip(files, read_fasta(plain).items(), strict=False):
        write_fasta(file, {name: letters})
    long = [(call.kind, round(call.length, -3)) for call in structural_calls(bench, *files) if call.length >= 1000]
    bench.judge("variants of 1 kb or more", f"{long}, target one deletion of 83 kb", long == [("DEL", 83_000)])


def edits_of(paf: Path) -> Iterator[tuple[str, int, str, str]]:
    """Each difference in the primary rows' cs tags: contig, 1-based position, reference bases and query bases."""
    for row in (line.split("\t") for line in paf.read_text().splitlines() if "tp:A:S" not in line):
        position = int(row[7]) + 1
        for same, old, new, inserted, deleted in CS_EDIT.findall(
            next(tag for tag in row if tag.startswith("cs:Z:"))[5:]
        ):
            if not same:
                yield row[5], position, (old + deleted).upper(), (new + inserted).upper()
            position += int(same or 0) + len(old + deleted)


def snps_of(paf: Path) -> set[Call]:
    return {(contig, str(position)) for contig, position, old, new in edits_of(paf) if len(old) == len(new) == 1}


def in_unrelated_letters(snps: set[Call], paf: Path) -> set[Call]:
    """The SNPs with over 30 mismatches and gaps in the 100 bases around them. Unrelated sequences have about 50."""
    places: dict[str, list[int]] = {}
    for contig, position, _, _ in sorted(edits_of(paf)):
        places.setdefault(contig, []).append(position)
    return {
        (contig, position)
        for contig, position in snps
        if bisect(places[contig], int(position) + 50) - bisect(places[contig], int(position) - 50) > 30
    }


def precision(bench: Bench) -> None:
    """SNPs of real strains that no peer has. bcftools and Picard must read each VCF, and it must match the PAF."""
    shares, unproved, strays = [], [], 0
    for reference, query in strain_pairs(bench):
        summary, found = summary_and_calls(bench, reference, query)
        ours: set[Call] = {call[:2] for call in found if len(call[2]) == len(call[3]) == 1}
        vcf, paf = bench.cache / "tammar.vcf", bench.cache / "tammar.paf"
        bench.run("bcftools", "norm", "--check-ref", "e", "-f", reference, vcf)
        bench.run(
            "PicardCommandLine", "SortVcf", "-I", vcf, "-O", bench.cache / "sorted.vcf", "--CREATE_INDEX", "false"
        )
        bench.run(*align(bench, reference, query).words, stdout=paf)
        strays += len(ours - snps_of(paf))
        peer = [
            "minimap2",
            "--cs",
            "-cx",
            fitting_preset(summary["identity"]),
            "-t",
            str(bench.threads),
            str(reference),
            str(query),
        ]
        theirs = bench.cached(f"minimap2-{reference.stem}-{query.stem}.paf", lambda part: bench.run(*peer, stdout=part))  # noqa: B023
        dnadiffs = dnadiff(bench, reference, query)[1]
        alone = ours - dnadiffs - snps_of(theirs)
        shares.append(100 * len(alone) / max(len(ours), 1))
        unproved.append(100 * len(in_unrelated_letters(alone, paf)) / max(len(ours), 1))
        figures = f"{len(ours):,} SNPs, {shares[-1]:.2f}% ours alone, {unproved[-1]:.2f}% also in unlike letters"
        figures += f"; {len(ours & dnadiffs):,} of dnadiff's {len(dnadiffs):,}"
        bench.note(f"{reference.stem} {query.stem}", figures)
    bench.at_most("SNPs that neither peer has: the worst pair", max(shares), 2, "%")
    bench.at_most("those in under 70% identity: the worst pair", max(unproved), 2, "%")
    bench.at_most("SNPs of the VCF that the PAF lacks", strays, 0)


COMPARISONS: dict[str, Comparison] = {"planted": planted, "lpa": lpa, "precision": precision}
