"""Whether bcftools finds planted variants in simulated reads as well after tammar as after bwa mem."""

from pathlib import Path

from harness import Bench, Comparison
from tools import both_alignments, pairs
from variant_calls import Genotypes, called_genotypes, genotypes, indexable


def f1(bench: Bench, mapper: str, fasta: Path, sam: Path, truth: Genotypes) -> float:
    calls = called_genotypes(bench, fasta, sam, "--ploidy", 1)
    found = len(calls.keys() & truth.keys())
    result = 2 * found / (len(calls) + len(truth))
    bench.note(mapper, f"found {found} of {len(truth)}, false {len(calls) - found}, F1 {result:.4f}")
    return result


def ecoli(bench: Bench) -> None:
    genome = bench.input("ecoli.fa")
    fasta = indexable(bench, genome)
    truth = genotypes(bench, fasta, bench.input("ecoli_30x.mutations.vcf"))
    ours, theirs = both_alignments(bench, genome, pairs(bench, "ecoli_30x"))
    target = f1(bench, "bwa mem", fasta, theirs, truth) - 0.002
    bench.at_least("F1", f1(bench, "tammar", fasta, ours, truth), target)


COMPARISONS: dict[str, Comparison] = {"ecoli": ecoli}
