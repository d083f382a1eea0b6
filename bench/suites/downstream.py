"""What bcftools, pairtools and delly find from tammar's alignments, and from bwa mem's."""

from collections.abc import Callable, Hashable
from functools import partial
from pathlib import Path

from harness import Bench, Comparison
from scenarios import Scenario, scenario
from tools import both_alignments

# The planted variants or contacts that were found, and the number of false calls.
Findings = tuple[set[Hashable], int]


def rows(table: Path) -> list[list[str]]:
    return [line.split("\t") for line in table.read_text().splitlines() if not line.startswith("#")]


def sorted_bam(bench: Bench, sam: Path) -> Path:
    bam = bench.cache / "sorted.bam"
    bench.run("samtools", "sort", "-l", 1, "-o", bam, sam)
    bench.run("samtools", "index", bam)
    return bam


def snps(bench: Bench, made: Scenario, sam: Path) -> Findings:
    pileup, calls = bench.cache / "pileup.bcf", bench.cache / "calls.vcf"
    bench.run("bcftools", "mpileup", "-Ou", "-r", "chr1", "-f", made.fasta, sorted_bam(bench, sam), stdout=pileup)
    bench.run("bcftools", "call", "-mv", "-V", "indels", "--ploidy", 1, pileup, stdout=calls)
    called: set[Hashable] = {(row[0], row[1], row[4]) for row in rows(calls) if float(row[5]) >= 20}
    found = called & set(map(tuple, made.truth))
    return found, len(called - found)


def contacts(bench: Bench, made: Scenario, sam: Path) -> Findings:
    """A contact is true if each of its two sides is within a fragment's length of an end of the fragment."""
    bench.run("samtools", "faidx", made.fasta)
    parsed = bench.cache / "contacts.pairs"
    bench.run("pairtools", "parse", "-c", f"{made.fasta}.fai", "--drop-sam", "--no-flip", sam, stdout=parsed)
    kept = [row for row in rows(parsed) if row[7] in ("UU", "UR", "RU")]
    found: set[Hashable] = {row[0] for row in kept if is_near(row[1:5], made.truth[int(row[0])], 600)}
    return found, len(kept) - len(found)


def is_near(sides: list[str], true_sides: list[str], distance: int) -> bool:
    """Each list is: contig, position, second contig, second position."""
    return all(
        sides[at] == true_sides[at] and abs(int(sides[at + 1]) - int(true_sides[at + 1])) <= distance for at in (0, 2)
    )


def rearrangements(bench: Bench, made: Scenario, sam: Path) -> Findings:
    calls, table = bench.cache / "delly.bcf", bench.cache / "delly.tsv"
    bench.run("delly", "call", "-g", made.fasta, "-o", calls, sorted_bam(bench, sam))
    columns = r"%SVTYPE\t%CHROM\t%POS\t%END\t%CHR2\t%POS2\n"
    bench.run("bcftools", "query", "-i", 'FILTER="PASS"', "-f", columns, calls, stdout=table)
    found: set[Hashable] = set()
    false = 0
    for kind, contig, start, end, other, other_start in rows(table):
        sides = [other, other_start, contig, start] if kind == "BND" else [contig, start, contig, end]
        events = {tuple(event) for event in made.truth if event[0] == kind and is_near(sides, event[1:], 100)}
        found |= events
        false += not events
    return found, false


def compare(name: str, options: list[str], find: Callable[[Bench, Scenario, Path], Findings], bench: Bench) -> None:
    made = scenario(bench, name)
    sams = both_alignments(bench, made.fasta, made.reads, *options)
    (ours, our_false), (theirs, their_false) = (find(bench, made, sam) for sam in sams)
    bench.note("found by tammar and by bwa mem", f"{len(ours)} and {len(theirs)} of {len(made.truth)}")
    bench.at_least("of those from bwa mem, found", 100 * len(ours & theirs) / len(theirs), 99, "%")
    bench.at_most("false", our_false, their_false)


COMPARISONS: dict[str, Comparison] = {
    "snps": partial(compare, "alt", [], snps),
    "contacts": partial(compare, "hic", ["-5SP"], contacts),
    "rearrangements": partial(compare, "structural", [], rearrangements),
}
