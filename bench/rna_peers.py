"""The libraries of the RNA suite, and how STAR, HISAT2 and tammar map them."""

import gzip
import math
import re
import shutil
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

from harness import Bench, Command, Word
from tools import letters, public, public_pairs, shared_file, tammar_map

# nf-core/rnaseq's options for STAR 2.7.10, but for the second pass and the outputs.
STAR_OPTIONS = (
    *("--runRNGseed", 0, "--outFilterMultimapNmax", 20, "--alignSJDBoverhangMin", 1),
    *("--outSAMattributes", "NH", "HI", "AS", "NM", "MD", "--outSAMstrandField", "intronMotif"),
)
ADAPTERS = ("AGATCGGAAGAGCACACGTCTGAACTCCAGTCA", "AGATCGGAAGAGCGTCGTGTAGGGAAAGAGTGT")

Intron = tuple[str, int, int]  # the contig, and the first and last base from 1


@dataclass(frozen=True)
class Genome:
    name: str
    fasta: Path
    genes: Path


@dataclass(frozen=True)
class Library:
    name: str
    genome: Genome
    reads: Sequence[Path]


def unpacked(bench: Bench, name: str, source: Path) -> Path:
    return bench.cached(name, lambda part: part.write_bytes(gzip.decompress(source.read_bytes())))


def chrx(bench: Bench) -> Genome:
    genes = unpacked(bench, "chrX70.gtf", public("annotation/chrX70.gtf.gz"))
    return Genome("chrX70", bench.input("chrX70.fa"), genes)


def real_library(bench: Bench, name: str) -> Library:
    fasta = unpacked(bench, f"{name}.fa", public(f"rna/{name}/ref.fa.gz"))
    genes = unpacked(bench, f"{name}.gtf", public(f"rna/{name}/genes.gtf.gz"))
    return Library(name, Genome(name, fasta, genes), public_pairs(f"rna/{name}"))


def simulated_library(bench: Bench, length: int, pairs: int, seed: int) -> Library:
    genome = chrx(bench)
    name = f"chrX70-rna-{length}-{pairs}-{seed}"

    def simulate(folder: Path) -> None:
        folder.mkdir(exist_ok=True)
        settings = (f"length={length}", f"pairs={pairs}", f"seed={seed}")
        bench.run(shared_file("bench/transcripts"), genome.fasta, genome.genes, folder / "reads", *settings)

    folder = bench.cached(name, simulate)
    return Library(name, genome, [folder / f"reads_{mate}.fq.gz" for mate in (1, 2)])


def trimmed(bench: Bench, library: Library) -> Library:
    """Without adapters, poly-G and bad tails, as nf-core/rnaseq hands reads to STAR. No read is dropped."""

    def trim(folder: Path) -> None:
        folder.mkdir(exist_ok=True)
        bench.run(
            *("fastp", "-i", library.reads[0], "-I", library.reads[1], "-w", 1, "-z", 1),
            *("-o", folder / "reads_1.fq.gz", "-O", folder / "reads_2.fq.gz", "-j", "/dev/null", "-h", "/dev/null"),
            *("--adapter_sequence", ADAPTERS[0], "--adapter_sequence_r2", ADAPTERS[1], "--trim_poly_g"),
            *("--disable_quality_filtering", "--disable_length_filtering", "--dont_eval_duplication"),
        )

    folder = bench.cached(f"{library.name}.trimmed", trim)
    return Library(f"{library.name}.trimmed", library.genome, [folder / f"reads_{mate}.fq.gz" for mate in (1, 2)])


def intron_chains(gtf: Path) -> set[tuple[Intron, ...]]:
    """The introns of each transcript that has any."""
    exons: dict[tuple[str, str], list[tuple[int, int]]] = defaultdict(list)
    for row in (line.split("\t") for line in gtf.read_text().splitlines() if not line.startswith("#")):
        if row[2] == "exon":
            exons[row[0], re.findall(r'transcript_id "([^"]*)"', row[8])[0]].append((int(row[3]), int(row[4])))
    return {
        tuple((contig, left[1] + 1, right[0] - 1) for left, right in pairwise(sorted(spans)))
        for (contig, _), spans in exons.items()
        if len(spans) > 1
    }


def annotated_introns(genome: Genome) -> set[Intron]:
    return {intron for chain in intron_chains(genome.genes) for intron in chain}


def star_index(bench: Bench, genome: Genome, annotated: bool) -> Path:
    def build(folder: Path) -> None:
        folder.mkdir(exist_ok=True)
        depth = min(14, int(math.log2(letters(bench, genome.fasta)) / 2 - 1))
        bench.run(
            *("STAR", "--runMode", "genomeGenerate", "--runThreadN", bench.threads, "--genomeDir", folder),
            *("--genomeFastaFiles", genome.fasta, "--genomeSAindexNbases", depth, "--outFileNamePrefix", f"{folder}/"),
            *(("--sjdbGTFfile", genome.genes) if annotated else ()),
        )

    return bench.cached(f"{genome.name}{'-genes' if annotated else ''}.star", build)


def star(bench: Bench, library: Library, annotated: bool, folder: Path, *options: Word) -> Command:
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir()
    words: list[Word] = [
        *("STAR", "--runThreadN", bench.threads, "--genomeDir", star_index(bench, library.genome, annotated)),
        "--readFilesIn",
        *library.reads,
        *("--readFilesCommand", "zcat", "--outFileNamePrefix", f"{folder}/"),
        *("--outSAMunmapped", "Within", *STAR_OPTIONS, *options),
    ]
    return Command(f"STAR, {library.name}", words)


def star_results(bench: Bench, library: Library, annotated: bool) -> Path:
    """The folder of one run. With the annotation it is nf-core's: two passes, and alignments to transcripts."""
    as_nf_core = ("--twopassMode", "Basic", "--quantMode", "TranscriptomeSAM", "--quantTranscriptomeBan", "Singleend")
    options = ("--outSAMtype", "BAM", "Unsorted", *(as_nf_core if annotated else ()))

    def run(folder: Path) -> None:
        bench.run(*star(bench, library, annotated, folder, *options).words)

    return bench.cached(f"{library.name}{'-genes' if annotated else ''}.star-results", run)


def hisat2(bench: Bench, library: Library) -> Command:
    genome = library.genome

    def build(folder: Path) -> None:
        folder.mkdir(exist_ok=True)
        bench.run("hisat2-build", "-q", "-p", bench.threads, genome.fasta, folder / "index")

    def list_sites(part: Path) -> None:
        """HISAT2 takes the 0-based positions of the exons' bases on both sides, and a strand."""
        strands = {
            (row[0], int(row[4]) + 1): row[6]
            for row in (line.split("\t") for line in genome.genes.read_text().splitlines() if line[0] != "#")
        }
        rows = sorted(annotated_introns(genome))
        part.write_text("".join(f"{name}\t{first - 2}\t{last}\t{strands[name, first]}\n" for name, first, last in rows))

    index = bench.cached(f"{genome.name}.hisat2", build) / "index"
    sites = bench.cached(f"{genome.name}.hisat2-sites", list_sites)
    words: list[Word] = ["hisat2", "-p", bench.threads, "-x", index, "--known-splicesite-infile", sites]
    return Command(f"HISAT2, {library.name}", [*words, "-1", library.reads[0], "-2", library.reads[1]])


def tammar(bench: Bench, library: Library, annotated: bool, output: Path, *options: Word) -> Command:
    genes: tuple[Word, ...] = ("--gtf", library.genome.genes) if annotated else ()
    return tammar_map(bench, library.genome.fasta, library.reads, output, "--preset", "rna", *genes, *options)
