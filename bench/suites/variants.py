"""Whether bcftools finds planted variants as well from tammar's alignments as from bwa mem's."""

import shutil
from pathlib import Path

from harness import Bench, Comparison
from tools import bwa_alignments, tammar_map

Variant = tuple[str, ...]


def normalised(bench: Bench, fasta: Path, vcf: Path) -> set[Variant]:
    """Contig, position, reference and alternative, with indels left-aligned."""
    result = bench.cache / "normalised.vcf"
    bench.run("bcftools", "norm", "-f", fasta, "-m", "-any", vcf, stdout=result)
    rows = [line.split("\t") for line in result.read_text().splitlines() if not line.startswith("#")]
    return {(row[0], row[1], row[3], row[4]) for row in rows}


def f1(bench: Bench, label: str, fasta: Path, bam: Path, truth: set[Variant]) -> float:
    pileup, calls = bench.cache / "pileup.bcf", bench.cache / "calls.vcf"
    bench.run("bcftools", "mpileup", "-Ou", "-f", fasta, bam, stdout=pileup)
    bench.run("bcftools", "call", "-mv", "--ploidy", 1, pileup, stdout=calls)
    pileup.unlink()
    called = normalised(bench, fasta, calls)
    found = len(called & truth)
    result = 2 * found / (len(called) + len(truth))
    bench.note(label, f"found {found} of {len(truth)}, false {len(called) - found}, F1 {result:.4f}")
    return result


def ecoli(bench: Bench) -> None:
    genome = bench.input("ecoli.fa")
    reads = [bench.input(f"ecoli_30x_{mate}.fq.gz") for mate in (1, 2)]
    # bcftools writes a .fai beside the reference, so it gets a copy.
    fasta = bench.cached(genome.name, lambda part: shutil.copyfile(genome, part))
    truth = normalised(bench, fasta, bench.input("ecoli_30x.mutations.vcf"))
    ours, theirs = bench.cache / "tammar.bam", bench.cache / "bwa.bam"
    bench.run(*tammar_map(bench, fasta, reads, ours, "--sort", "-o", ours).words)
    bench.run("samtools", "sort", "-o", theirs, bwa_alignments(bench, fasta, reads))
    target = f1(bench, "bwa mem", fasta, theirs, truth) - 0.002
    bench.at_least("F1", f1(bench, "tammar", fasta, ours, truth), target)


COMPARISONS: dict[str, Comparison] = {"ecoli": ecoli}
