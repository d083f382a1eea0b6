"""The compact index: its size, its speed against the peers, and that it answers as the full one does."""

import hashlib
from functools import partial
from pathlib import Path

from harness import TAMMAR, Bench, Command, Comparison
from mappers import MINIBWA, MINIMAP2
from suites.search import bowtie, tammar
from tools import compact_index, letters, pairs, tammar_map


def on_compact(bench: Bench, fasta: Path, command: Command) -> Command:
    words = [TAMMAR, command.words[1], compact_index(bench, fasta), *command.words[3:]]
    return Command(f"{command.label}, compact", words, bench.cache / "compact.out")


def digest(command: Command) -> str:
    """Of its output, less the command line."""
    assert command.stdout
    sha = hashlib.sha256()
    with open(command.stdout, "rb") as lines:
        for line in lines:
            sha.update(b"" if line.startswith(b"@PG") else line)
    return sha.hexdigest()[:12]


def race_both_kinds(bench: Bench, fasta: Path, full: Command) -> float:
    """Returns the seconds with the compact index."""
    compact = on_compact(bench, fasta, full)
    _, cost = bench.race(full, compact)
    digests = digest(full), digest(compact)
    bench.judge("the same output from both", " and ".join(digests), digests[0] == digests[1])
    return cost.seconds


def size(bench: Bench) -> None:
    for fasta in map(bench.input, ("chrX70.fa", "rep1g.fa")):
        bench.at_most(
            f"bytes a base, {fasta.name}", compact_index(bench, fasta).stat().st_size / letters(bench, fasta), 1
        )


def mapping(genome: str, name: str, bench: Bench) -> None:
    fasta, reads = bench.input(genome), pairs(bench, name)
    ours = race_both_kinds(bench, fasta, tammar_map(bench, fasta, reads, bench.cache / "tammar.sam"))
    for peer, target in ((MINIBWA, 1), (MINIMAP2, 1.5)):
        bench.at_least(f"speed, over that of {peer.name}", peer.time(bench, fasta, reads) / ours, target, "x")


def guides(bench: Bench) -> None:
    queries = bench.input("guides.fa")
    ours = race_both_kinds(bench, bench.input("chrX70.fa"), tammar(bench, queries, "-k", 3))
    (theirs,) = bench.race(bowtie(bench, queries, 3))
    bench.at_least("speed, over that of bowtie", theirs.seconds / ours, 1, "x")


COMPARISONS: dict[str, Comparison] = {
    "size": size,
    "chrX70_150": partial(mapping, "chrX70.fa", "chrX70_150"),
    "chrX70_raw": partial(mapping, "chrX70.fa", "chrX70_raw"),
    "rep1g_raw": partial(mapping, "rep1g.fa", "rep1g_raw"),
    "guides": guides,
}
