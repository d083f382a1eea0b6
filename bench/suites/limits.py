"""Oversized input must be refused within seconds, and without exceeding a memory grant of 1 GB."""

import gzip
from functools import partial
from pathlib import Path

from harness import TAMMAR, Bench, Comparison, Word
from tools import LAMBDA

MEMBER_BYTES = 1 << 24
MOST_SECONDS = 10
GRANTED_MB = 1024

# Runs a command as if Slurm had granted it GRANTED_MB in a container of that size. The command must exit 1.
REFUSED = f'SLURM_MEM_PER_NODE={GRANTED_MB} TAMMAR_JAVA_OPTS=-XX:MaxRAM={GRANTED_MB}m "$@"; test $? = 1'


def bomb(bench: Bench, name: str, start: bytes, filler: bytes) -> Path:
    """A few megabytes of gzip that hold 8 GB with no line end."""

    def write(part: Path) -> None:
        part.write_bytes(gzip.compress(start) + gzip.compress(filler * (MEMBER_BYTES // len(filler))) * 512)

    return bench.cached(f"bomb-{name}.gz", write)


def refusals(name: str, start: bytes, filler: bytes, bench: Bench) -> None:
    file = bomb(bench, name, start, filler)
    calls: dict[str, list[Word]] = {
        "as a genome": ["index", file, "-o", bench.cache / "bomb.tammar"],
        "as reads": ["map", LAMBDA, file],
        "as queries": ["search", LAMBDA, "--queries", file],
        "as a second genome": ["shared", LAMBDA, file],
        "as the query of matches": ["matches", LAMBDA, file],
    }
    for role, call in calls.items():
        cost = bench.run("sh", "-c", REFUSED, "sh", TAMMAR, *call, "-t", bench.threads)
        names_file = f"error: {file}: " in (bench.cache / "stderr.log").read_text()
        bench.judge(
            role,
            f"{cost.seconds:.1f} s, {cost.peak_bytes >> 20} MB, target at most {MOST_SECONDS} s and {GRANTED_MB} MB"
            + ("" if names_file else ", and an error that names the file"),
            names_file and cost.seconds <= MOST_SECONDS and cost.peak_bytes >> 20 <= GRANTED_MB,
        )


COMPARISONS: dict[str, Comparison] = {
    "zeros": partial(refusals, "zeros", b"", b"\0"),
    "fastq": partial(refusals, "fastq", b"@read\n", b"A"),
    "fasta": partial(refusals, "fasta", b">contig\n", b"A"),
    "runs": partial(refusals, "runs", b">contig\n", b"NR"),
    "cells": partial(refusals, "cells", b"", b"a,"),
    "title": partial(refusals, "title", b">", b"x"),
}
