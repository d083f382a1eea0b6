"""Real short reads beside bwa mem: the scores of their alignments, and NA12878's variant calls. Nothing is timed.

Real reads have no known origin, so two things stand in for it. Where both mappers put a read at one place, the better
alignment has the higher score. And NA12878's variants are known from the Genome in a Bottle Consortium.
"""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from harness import Bench, Comparison
from sam_records import Scores, records_by_read
from tools import PUBLIC_READ_SETS, both_alignments, public, public_pairs, public_read_set
from variant_calls import Genotypes, called_genotypes, genotypes, indexable

# The 100 kb of chr20 that NA12878's reads and its truth set cover.
TRUTH_REGION = "chr20_9995001:5001-105000"
LEAST_QUAL = 20


def compare_scores(bench: Bench, name: str, sets: Sequence[tuple[Path, Sequence[Path]]]) -> None:
    """Both alignments are scored from CIGAR and NM, with bwa mem's default scores and clipping penalty."""
    scores = Scores()
    same_place = better = 0
    worse: list[str] = []
    for fasta, reads in sets:
        our_reads, bwa_reads = map(records_by_read, both_alignments(bench, fasta, reads))
        for (read, mate), (bwa, *_) in bwa_reads.items():
            ours = our_reads[read, mate][0]
            if not (ours.is_mapped() and bwa.is_mapped() and ours.place.is_at(bwa.place)):
                continue
            same_place += 1
            lead = scores.with_clips(ours) - scores.with_clips(bwa)
            better += lead > 0
            if lead < 0:
                sides = [f"{each.place.start} {each.place.cigar} NM={each.tags['NM']}" for each in (ours, bwa)]
                worse.append("\t".join([read, str(ours.flag), str(lead), ours.place.contig, *sides]) + "\n")
    listing = bench.cache / f"{name}.worse-than-bwa.tsv"
    listing.write_text("read\tflag\tscore less bwa's\tcontig\ttammar\tbwa\n" + "".join(worse))
    bench.note("at the same place as bwa's", f"{same_place} reads: {better} score more and {len(worse)} less")
    bench.note("those that score less are in", listing.name)
    bench.at_most("reads in 10,000 that score less than bwa's", 10_000 * len(worse) / same_place, 1)


def human_scores(sample: str, bench: Bench) -> None:
    compare_scores(bench, sample, [(bench.input("real/human.fa"), public_pairs(f"human/{sample}"))])


def small_genome_scores(bench: Bench) -> None:
    compare_scores(bench, "small-genomes", [public_read_set(bench, name) for name in PUBLIC_READ_SETS])


def tally(bench: Bench, mapper: str, calls: Genotypes, truth: Genotypes) -> tuple[int, int]:
    """The true variants called with the right genotype, and the calls that the truth set lacks."""
    found = calls.keys() & truth.keys()
    right = sum(calls[variant] == truth[variant] for variant in found)
    extra = len(calls) - len(found)
    bench.note(mapper, f"found {len(found)} of {len(truth)}, {right} with the right genotype; {extra} other calls")
    return right, extra


def na12878_calls(bench: Bench) -> None:
    """The truth set leaves out hard regions, so some of the other calls of either mapper are true."""
    genome = bench.input("real/human.fa")
    fasta = indexable(bench, genome)
    truth = genotypes(bench, fasta, public("human/NA12878/truth.vcf.gz"))
    tallies = []
    sams = both_alignments(bench, genome, public_pairs("human/NA12878"))
    for mapper, sam in zip(("tammar", "bwa mem"), sams, strict=True):
        calls = called_genotypes(bench, fasta, sam, "-t", TRUTH_REGION, least_qual=LEAST_QUAL)
        tallies.append(tally(bench, mapper, calls, truth))
    (our_right, our_extra), (bwa_right, bwa_extra) = tallies
    bench.at_least("true variants with the right genotype", our_right, bwa_right)
    bench.at_most("calls that the truth set lacks", our_extra, bwa_extra)


COMPARISONS: dict[str, Comparison] = {
    "NA12878-scores": partial(human_scores, "NA12878"),
    "HG002-scores": partial(human_scores, "HG002"),
    "small-genome-scores": small_genome_scores,
    "NA12878-calls": na12878_calls,
}
