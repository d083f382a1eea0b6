"""Runs `core` and Parsnp, and reads their distances."""

import itertools
import shutil
from pathlib import Path

from evolution import read_fasta
from harness import TAMMAR, Bench, Command, Word

# SNP distances, keyed by the two genome names in alphabetical order. A pair whose distance is NA has no entry.
Distances = dict[tuple[str, str], int]


def assembly(bench: Bench, name: str) -> Path:
    return bench.input(f"assemblies/{name}.fa")


def tammar_core(bench: Bench, genomes: list[Path], *options: Word) -> Command:
    words: list[Word] = [TAMMAR, "core", *genomes, "--outdir", bench.cache / "core", "-t", bench.threads, *options]
    return Command(f"tammar core, {len(genomes)} genomes", words)


def parsnp(bench: Bench, genomes: list[Path]) -> Command:
    """Parsnp skips building its tree, which shortens its time."""
    folder = bench.cache / "parsnp"
    shutil.rmtree(folder, ignore_errors=True)
    words: list[Word] = ["parsnp", "-c", "-r", genomes[0], "-d", *genomes[1:], "-p", bench.threads, "-o", folder]
    return Command("parsnp", [*words, "--skip-phylogeny"])


def our_table(bench: Bench, name: str) -> list[list[str]]:
    """The rows of one output file of the last run of `core`."""
    return [line.split("\t") for line in (bench.cache / "core" / name).read_text().splitlines()]


def our_distances(bench: Bench, name: str = "distances.tsv") -> Distances:
    header, *rows = our_table(bench, name)
    return {
        (row[0], other): int(cell)
        for row in rows
        for other, cell in zip(header[1:], row[1:], strict=True)
        if row[0] < other and cell != "NA"
    }


def parsnp_distances(bench: Bench) -> Distances:
    rows = read_fasta(bench.cache / "parsnp/parsnp.snps.mblocks")
    snps = {name.partition(".fa")[0]: row for name, row in rows.items()}
    return {
        (a, b): sum(x != y and x in b"ACGT" and y in b"ACGT" for x, y in zip(snps[a], snps[b], strict=True))
        for a, b in itertools.combinations(sorted(snps), 2)
    }
