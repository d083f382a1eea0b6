"""The time and size of indexes, on real genomes and on repetitive texts that are hard to sort."""

import random
from collections.abc import Iterable
from pathlib import Path

from harness import Bench, Comparison
from tools import cost_per_base, index_path, letters, minimap2_indexing, tammar_indexing

REPEAT_LENGTH = 50_000_000


def against_minimap2(bench: Bench) -> None:
    fasta = bench.input("chrX70.fa")
    ours, theirs = bench.race(tammar_indexing(bench, fasta), minimap2_indexing(bench, fasta, bench.cache / "timed.mmi"))
    bench.at_most("time, over that of minimap2", ours.seconds / theirs.seconds, 2, "x")
    bench.at_most("bytes a base in the file", index_path(bench, fasta).stat().st_size / letters(bench, fasta), 6)


def synthetic(bench: Bench, name: str, contigs: Iterable[str]) -> Path:
    def write(part: Path) -> None:
        with open(part, "w") as fasta:
            for number, contig in enumerate(contigs, 1):
                fasta.write(f">contig{number}\n")
                fasta.writelines(contig[start : start + 60] + "\n" for start in range(0, len(contig), 60))

    return bench.cached(name, write)


def pfal(bench: Bench) -> None:
    cost_per_base(bench, bench.input("pfal.fa"), 2)


def bact16(bench: Bench) -> None:
    cost_per_base(bench, bench.input("bact16.fa"), 2)


def one_letter(bench: Bench) -> None:
    cost_per_base(bench, synthetic(bench, "one-letter.fa", ["A" * REPEAT_LENGTH]), 4)


def satellite(bench: Bench) -> None:
    unit = "".join(random.Random(1).choices("ACGT", k=171))
    cost_per_base(bench, synthetic(bench, "satellite.fa", [unit * (REPEAT_LENGTH // len(unit))]), 4)


def million_contigs(bench: Bench) -> None:
    source = random.Random(2)
    contigs = ("".join(source.choices("ACGT", k=100)) for _ in range(1_000_000))
    cost_per_base(bench, synthetic(bench, "million-contigs.fa", contigs), 3)


COMPARISONS: dict[str, Comparison] = {
    "chrX70": against_minimap2,
    "pfal": pfal,
    "bact16": bact16,
    "one-letter": one_letter,
    "satellite": satellite,
    "million-contigs": million_contigs,
}
