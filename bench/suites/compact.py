"""The compact index: its size, its speed against the peers, and that its output is that of the full index."""

import hashlib
from functools import partial
from pathlib import Path

from harness import TAMMAR, Bench, Command, Comparison, Word
from mappers import MINIBWA, MINIMAP2
from suites.search import bowtie, tammar
from tools import compact_index, letters, on_compact_index, pairs, tammar_indexing, tammar_map


def digest(command: Command) -> str:
    """A hash of the command's output, without the @PG line."""
    assert command.stdout
    sha = hashlib.sha256()
    with open(command.stdout, "rb") as lines:
        for line in lines:
            sha.update(b"" if line.startswith(b"@PG") else line)
    return sha.hexdigest()[:12]


def race_both_kinds(bench: Bench, fasta: Path, full: Command) -> float:
    """Checks that both kinds of index give the same output, and returns the seconds with the compact one."""
    compact = on_compact_index(bench, fasta, full)
    _, cost = bench.race(full, compact)
    digests = digest(full), digest(compact)
    bench.judge("the same output from both", " and ".join(digests), digests[0] == digests[1])
    return cost.seconds


def size(bench: Bench) -> None:
    for fasta in map(bench.input, ("chrX70.fa", "rep1g.fa")):
        bench.at_most(
            f"bytes per base, {fasta.name}", compact_index(bench, fasta).stat().st_size / letters(bench, fasta), 1
        )


def mapping(genome: str, name: str, bench: Bench) -> None:
    fasta, reads = bench.input(genome), pairs(bench, name)
    ours = race_both_kinds(bench, fasta, tammar_map(bench, fasta, reads, bench.cache / "tammar.sam"))
    for peer, target in ((MINIBWA, 2), (MINIMAP2, 1.5)):
        theirs = bench.summarise(f"{peer.name}, mapping alone", [peer.time(bench, fasta, reads)])
        bench.at_least(f"speed, over that of {peer.name}", theirs.seconds / ours, target, "x")


def building(bench: Bench) -> None:
    fasta, index = bench.input("chrX70.fa"), bench.cache / "timed.tammar"
    words: list[Word] = [TAMMAR, "index", "--compact", fasta, "-o", index, "-t", bench.threads]
    full, compact = bench.race(tammar_indexing(bench, fasta), Command("tammar index --compact", words, output=index))
    bench.at_most("time, over that of a full index", compact.seconds / full.seconds, 1, "x")


def guides(bench: Bench) -> None:
    queries = bench.input("guides.fa")
    ours = race_both_kinds(bench, bench.input("chrX70.fa"), tammar(bench, queries, "-k", 3))
    (theirs,) = bench.race(bowtie(bench, queries, 3))
    bench.at_least("speed, over that of bowtie", theirs.seconds / ours, 3, "x")


COMPARISONS: dict[str, Comparison] = {
    "size": size,
    "build": building,
    "chrX70_150": partial(mapping, "chrX70.fa", "chrX70_150"),
    "chrX70_raw": partial(mapping, "chrX70.fa", "chrX70_raw"),
    "rep1g_raw": partial(mapping, "rep1g.fa", "rep1g_raw"),
    "guides": guides,
}
