"""Samples evenly spaced substrings of a genome, for use as queries."""

from pathlib import Path

from harness import Bench


def first_contig(fasta: Path) -> str:
    record = fasta.read_text().split(">", 2)[1]
    return record.partition("\n")[2].replace("\n", "").upper()


def sampled_stretches(bench: Bench, fasta: Path, length: int, count: int) -> Path:
    """A FASTA of `count` evenly spaced substrings of the first contig, each named by its 0-based start."""

    def cut(part: Path) -> None:
        letters = first_contig(fasta)
        step = (len(letters) - letters.count("N")) // (count + count // 100 + 1)
        starts = [
            start
            for start in range(0, len(letters) - length, step)
            if set(letters[start : start + length]) <= set("ACGT")
        ]
        part.write_text("".join(f">{start}\n{letters[start : start + length]}\n" for start in starts[:count]))

    return bench.cached(f"{fasta.stem}-{count}x{length}.fa", cut)
