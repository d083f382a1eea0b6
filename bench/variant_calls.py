"""Calls small variants with bcftools, and reads VCF files into a form that can be compared."""

import tempfile
from pathlib import Path

from harness import Bench, Word

# Contig, position, reference allele and alternative allele.
Variant = tuple[str, str, str, str]
# The copies of the alternative allele that the sample has.
Genotypes = dict[Variant, int]


def indexable(bench: Bench, fasta: Path) -> Path:
    """A link in the cache, because bcftools writes a .fai beside its reference."""
    return bench.cached(fasta.name, lambda part: part.symlink_to(fasta))


def genotypes(bench: Bench, fasta: Path, vcf: Path, least_qual: float = 0) -> Genotypes:
    """One entry for each alternative allele, with indels left-aligned. A VCF with no sample gives 0 copies."""
    with tempfile.NamedTemporaryFile("r", dir=bench.cache) as normalised:
        bench.run("bcftools", "norm", "-f", fasta, "-m", "-any", vcf, stdout=Path(normalised.name))
        rows = [line.rstrip("\n").split("\t") for line in normalised if not line.startswith("#")]
    return {
        (row[0], row[1], row[3], row[4]): row[9].partition(":")[0].count("1") if len(row) > 9 else 0
        for row in rows
        if row[5] == "." or float(row[5]) >= least_qual
    }


def called_genotypes(bench: Bench, fasta: Path, sam: Path, *call_options: Word, least_qual: float = 0) -> Genotypes:
    with tempfile.TemporaryDirectory(dir=bench.cache) as folder:
        bam, pileup, calls = (Path(folder, name) for name in ("sorted.bam", "pileup.bcf", "calls.vcf"))
        bench.run("samtools", "sort", "-u", "-o", bam, sam)
        bench.run("bcftools", "mpileup", "-Ou", "-f", fasta, bam, stdout=pileup)
        bench.run("bcftools", "call", "-mv", *call_options, pileup, stdout=calls)
        return genotypes(bench, fasta, calls, least_qual)
