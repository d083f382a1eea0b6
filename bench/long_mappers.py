"""How tammar and minimap2 map long reads, and where their alignments are kept. Presets have tammar's names."""

from collections.abc import Iterable
from pathlib import Path

from harness import Bench, Command, Word
from tools import tammar_map

CONFIDENT = 20
MINIMAP2_PRESETS = {"hifi": "map-hifi", "ont": "map-ont", "clr": "map-pb"}


def tammar_long(bench: Bench, fasta: Path, reads: Path, preset: str, output: Path) -> Command:
    return tammar_map(bench, fasta, [reads], output, "--preset", preset)


def minimap2_long(bench: Bench, fasta: Path, preset: str) -> list[Word]:
    """The command without its reads. It maps from a stored index."""
    words: list[Word] = ["minimap2", "-x", MINIMAP2_PRESETS[preset], "-t", bench.threads]
    index = bench.cached(f"{fasta.name}.{preset}.mmi", lambda part: bench.run(*words, "-d", part, fasta))
    return [*words, "-a", index]


def alignments(bench: Bench, name: str, fasta: Path, reads: Path, preset: str) -> tuple[Path, Path]:
    """NAME.tammar.sam, made afresh, and NAME.minimap2.sam, made once."""
    theirs = bench.cached(
        f"{name}.minimap2.sam", lambda part: bench.run(*minimap2_long(bench, fasta, preset), reads, stdout=part)
    )
    ours = bench.cache / f"{name}.tammar.sam"
    bench.run(*tammar_long(bench, fasta, reads, preset, ours).words, stdout=ours)
    return ours, theirs


def list_offenders(bench: Bench, name: str, rows: Iterable[Iterable[object]]) -> None:
    """Writes NAME.offenders.tsv, with one line for each read or variant that tammar got wrong."""
    path = bench.cache / f"{name}.offenders.tsv"
    lines = ["\t".join(map(str, row)) + "\n" for row in rows]
    path.write_text("".join(lines))
    bench.note("tammar's faults", f"{len(lines):,} in {path.name}")
