"""Runs blastn, which judges `screen` and `pangenome`."""

from dataclasses import dataclass
from pathlib import Path

from harness import Bench, Command, Word

COLUMNS = "6 qseqid qstart qend qlen stitle sstart send slen nident length"


@dataclass(frozen=True)
class Hit:
    """A local alignment. The ranges are 0-based, half-open and on the forward strand."""

    query: str
    start: int
    end: int
    query_length: int
    subject: str
    subject_coverage: float
    identity: float


def database(bench: Bench, fasta: Path) -> Path:
    prefix = bench.cache / f"{fasta.name}.blast"
    words: list[Word] = ["makeblastdb", "-dbtype", "nucl", "-in", fasta, "-out", prefix]
    bench.cached(f"{prefix.name}.done", lambda part: bench.run(*words, stdout=part))
    return prefix


def blastn(bench: Bench, task: str, queries: Path, subjects: Path, output: Path) -> Command:
    """On one thread, unmasked, and with room for every allele of a gene."""
    words: list[Word] = ["blastn", "-task", task, "-query", queries, "-db", database(bench, subjects), "-dust", "no"]
    return Command(task, [*words, "-evalue", "1e-6", "-max_target_seqs", 10_000, "-outfmt", COLUMNS], output)


def read_hits(path: Path) -> list[Hit]:
    hits = []
    for line in path.read_text().splitlines():
        query, start, end, query_length, title, first, last, length, matches, columns = line.split("\t")
        coverage = (abs(int(last) - int(first)) + 1) / int(length)
        identity = int(matches) / int(columns)
        hits.append(Hit(query, int(start) - 1, int(end), int(query_length), title.split()[0], coverage, identity))
    return hits


def sensitive_hits(bench: Bench, queries: Path, subjects: Path) -> list[Hit]:
    """Those of `blastn -task blastn`."""
    output = bench.cache / "blastn.tsv"
    bench.time(blastn(bench, "blastn", queries, subjects, output))
    return read_hits(output)
