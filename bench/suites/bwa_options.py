"""Whether bwa mem's options give bwa mem's records, on simulated reads and on real ones."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from harness import Bench, Comparison
from sam_records import SECONDARY, Place, Record, Scores, records_by_read
from scenarios import scenario
from tools import PUBLIC_READ_SETS, both_alignments, first_reads, pairs, public_read_set

# For each read, tammar's records and bwa's.
Reads = list[tuple[list[Record], list[Record]]]

SCORES = {
    "usual": Scores(),
    "strict": Scores(2, 12, (20, 16), (2, 3), (20, 8)),
    "lenient": Scores(1, 2, (3, 3), (1, 1), (5, 5)),
    "no-gaps": Scores(1, 4, (6, 6), (50, 50), (0, 0)),
}


def map_both(bench: Bench, fasta: Path, reads: Sequence[Path], *options: str) -> Reads:
    ours, theirs = map(records_by_read, both_alignments(bench, fasta, reads, *options))
    return [(ours[name], theirs[name]) for name in theirs]


def percent(outcomes: Sequence[bool]) -> float:
    return 100 * sum(outcomes) / len(outcomes)


def judge_places(bench: Bench, reads: Reads) -> None:
    primaries = [(ours[0], theirs[0]) for ours, theirs in reads if max(ours[0].mapq, theirs[0].mapq) >= 20]
    same = [min(ours.mapq, theirs.mapq) >= 20 and ours.place.is_at(theirs.place) for ours, theirs in primaries]
    bench.at_least("the same place, and MAPQ 20 in both", percent(same), 98, "%")


def judge_scores(bench: Bench, reads: Reads, scores: Scores) -> None:
    """bwa's AS is the best score of any prefix of the extension, so it can exceed the score of the CIGAR it prints."""
    both = [(ours[0], theirs[0]) for ours, theirs in reads if ours[0].is_mapped() and theirs[0].is_mapped()]
    bench.at_least("the same AS", percent([ours.tags["AS"] == theirs.tags["AS"] for ours, theirs in both]), 96, "%")
    same = [scores.of(ours) == scores.of(theirs) for ours, theirs in both]
    bench.at_least("the same score, worked out from the alignment", percent(same), 96, "%")
    leads = [scores.with_clips(ours) - scores.with_clips(theirs) for ours, theirs in both]
    better, worse = sum(lead > 0 for lead in leads), sum(lead < 0 for lead in leads)
    bench.note("alignments better and worse than bwa's", f"{better} and {worse} of {len(both)}")


def loci(records: list[Record]) -> list[Place]:
    """The loci of the primary record, of the secondary records and of XA."""
    secondary = [record.place for record in records if record.flag & SECONDARY]
    return [records[0].place, *secondary, *(place for record in records for place in record.listed())]


def judge_loci(bench: Bench, reads: Reads) -> None:
    """A read for which neither mapper lists an alternative hit counts as agreeing, wherever its primary record is."""

    def within(places: list[Place], others: list[Place]) -> bool:
        return all(any(place.is_at(other) for other in others) for place in places)

    both = [(loci(ours), loci(theirs)) for ours, theirs in reads]
    listing = [(ours, theirs) for ours, theirs in both if len(ours) > 1 or len(theirs) > 1]
    same = sum(within(ours, theirs) and within(theirs, ours) for ours, theirs in listing)
    bench.at_least("the same other loci", 100 - 100 * (len(listing) - same) / len(both), 96, "%")
    more = sum(within(theirs, ours) for ours, theirs in listing) - same
    bench.note("of the reads for which either lists any", f"{same} the same, {more} with more here, of {len(listing)}")


def simulated_reads(bench: Bench, name: str) -> list[Path]:
    return [first_reads(bench, mate, 10_000) for mate in pairs(bench, name)]


def simulated(name: str, scores: Scores, bench: Bench) -> None:
    reads = map_both(bench, bench.input("chrX70.fa"), simulated_reads(bench, name), *scores.options())
    judge_places(bench, reads)
    judge_scores(bench, reads, scores)
    judge_loci(bench, reads)


def secondary(bench: Bench) -> None:
    judge_loci(bench, map_both(bench, bench.input("chrX70.fa"), simulated_reads(bench, "chrX70_150")[:1], "-a"))


def planted(name: str, options: Sequence[str], bench: Bench) -> None:
    made = scenario(bench, name)
    reads = map_both(bench, made.fasta, made.reads, *options)
    judge_places(bench, reads)
    judge_loci(bench, reads)


def real(options: Sequence[str], scores: Scores, bench: Bench) -> None:
    """Pools the real read sets, each mapped to its own reference."""
    reads: Reads = []
    for name in PUBLIC_READ_SETS:
        reads += map_both(bench, *public_read_set(bench, name), *options, *scores.options())
    judge_places(bench, reads)
    judge_scores(bench, reads, scores)
    judge_loci(bench, reads)


COMPARISONS: dict[str, Comparison] = {
    **{name: partial(simulated, "chrX70_150", scores) for name, scores in SCORES.items()},
    "secondary": secondary,
    "alt": partial(planted, "alt", []),
    "5SP": partial(planted, "hic", ["-5SP"]),
    **{f"real-{name}": partial(real, [], scores) for name, scores in SCORES.items()},
    "real-5SP": partial(real, ["-5SP"], Scores()),
}
