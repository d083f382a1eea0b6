"""Indexing beside libsais, the fastest suffix sorter. It needs a libsais.so with OpenMP in a folder of the PATH.

libsais only sorts. tammar's time also has its start-up, reading the FASTA, the q-mer and LCE tables, and checksums.
"""

import filecmp
import math
import os
import re
from dataclasses import replace
from functools import partial
from pathlib import Path

from harness import ROOT, Bench, Comparison, Cost, Unavailable
from tools import index_path, tammar_indexing

SMALL_GRANT = "230M"
SPEED_TARGETS = {"chrX70": 1.3, "bact16": 1, "rep1g": 2}


def library() -> Path:
    for folder in os.get_exec_path():
        if (path := Path(folder, "libsais.so")).exists():
            return path
    raise Unavailable("libsais.so is not in a folder of the PATH")


def run_libsais(bench: Bench, fasta: Path) -> Cost:
    """The seconds are those of sorting and writing. They leave out starting Python and its reading of the FASTA."""
    array, seconds = bench.cache / "libsais.sa", bench.cache / "libsais.seconds"
    cost = bench.run(ROOT / "bench/libsais-sort", library(), fasta, array, bench.threads, stdout=seconds)
    array.unlink()
    return replace(cost, seconds=float(seconds.read_text()))


def speed_against_libsais(bench: Bench, fasta: Path, target: float) -> None:
    indexing = tammar_indexing(bench, fasta)
    bench.run("cat", fasta)
    rounds = [(bench.time(indexing), run_libsais(bench, fasta)) for _ in range(bench.runs)]
    ours = bench.summarise(indexing.label, [cost for cost, _ in rounds])
    theirs = bench.summarise("libsais, sorting and writing", [cost for _, cost in rounds])
    bench.at_least("speed, over that of libsais", theirs.seconds / ours.seconds, target, "x")
    bench.at_most("memory, over that of libsais", ours.peak_bytes / theirs.peak_bytes, 1, "x")


def speed(genome: str, bench: Bench) -> None:
    speed_against_libsais(bench, bench.input(f"{genome}.fa"), SPEED_TARGETS[genome])


def least_grant(bench: Bench, fasta: Path) -> str:
    """The --memory that tammar asks for when it refuses a smaller one."""
    try:
        bench.run(*tammar_indexing(bench, fasta, "--memory", SMALL_GRANT).words)
    except Unavailable as refusal:
        if needed := re.search(r"needs ([\d.]+)([MG]) of memory", str(refusal)):
            return f"{math.ceil(float(needed[1]) * (1024 if needed[2] == 'G' else 1) * 1.01)}M"
        raise
    return SMALL_GRANT


def least_memory(genome: str, bench: Bench) -> None:
    fasta = bench.input(f"{genome}.fa")
    bench.time(tammar_indexing(bench, fasta))
    roomy = index_path(bench, fasta).rename(bench.cache / "roomy.tammar")
    (tight,) = bench.race(tammar_indexing(bench, fasta, "--memory", least_grant(bench, fasta)), runs=1)
    bench.at_most("memory, over that of libsais", tight.peak_bytes / run_libsais(bench, fasta).peak_bytes, 0.5, "x")
    is_same = filecmp.cmp(roomy, index_path(bench, fasta), shallow=False)
    bench.judge("the same bytes as with the default memory", "yes" if is_same else "no", is_same)
    roomy.unlink()


COMPARISONS: dict[str, Comparison] = {genome: partial(speed, genome) for genome in SPEED_TARGETS}
COMPARISONS |= {f"{genome}-least-memory": partial(least_memory, genome) for genome in SPEED_TARGETS}
