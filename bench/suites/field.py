"""The fastest tools in the field, which Debian does not have, and what a second thread brings."""

import filecmp
import math
import os
import re
from functools import partial
from pathlib import Path

from harness import ROOT, Bench, Command, Comparison, Unavailable, Word
from mappers import MINIBWA, STROBEALIGN, Mapper, speed_over
from scoring import score_file
from tools import index_path, pairs, tammar_indexing, tammar_map


def on_path(name: str) -> Path:
    for folder in os.get_exec_path():
        if (path := Path(folder, name)).exists():
            return path
    raise Unavailable(f"{name} is not in a folder of the PATH")


def least_grant(bench: Bench, fasta: Path) -> str:
    """What tammar asks for when it is refused."""
    try:
        bench.run(*tammar_indexing(bench, fasta, "--memory", "230M").words)
    except Unavailable as refusal:
        if needed := re.search(r"needs ([\d.]+)([MG]) of memory", str(refusal)):
            return f"{math.ceil(float(needed[1]) * (1024 if needed[2] == 'G' else 1) * 1.01)}M"
        raise
    return "230M"


def against_libsais(bench: Bench, fasta: Path, runs: int | None = None) -> None:
    """libsais only sorts, while tammar's time includes its q-mer table, LCE tables and checksums."""
    words: list[Word] = [ROOT / "bench/libsais-sort", on_path("libsais.so"), fasta, bench.cache / "sa", bench.threads]
    ours, theirs = bench.race(tammar_indexing(bench, fasta), Command("libsais, suffix array", words), runs=runs)
    (bench.cache / "sa").unlink()
    bench.at_least("speed, over that of libsais", theirs.seconds / ours.seconds, 1, "x")
    bench.at_most("memory, over that of libsais", ours.peak_bytes / theirs.peak_bytes, 1, "x")

    roomy = index_path(bench, fasta).rename(bench.cache / "roomy.tammar")
    (tight,) = bench.race(tammar_indexing(bench, fasta, "--memory", least_grant(bench, fasta)), runs=1)
    bench.at_most("memory with the least grant, over that of libsais", tight.peak_bytes / theirs.peak_bytes, 0.5, "x")
    is_same = filecmp.cmp(roomy, index_path(bench, fasta), shallow=False)
    bench.judge("the same bytes with the least grant", "yes" if is_same else "no", is_same)
    roomy.replace(index_path(bench, fasta))


def libsais(genome: str, runs: int | None, bench: Bench) -> None:
    against_libsais(bench, bench.input(genome), runs)


def clean_pairs(peer: Mapper, targets: list[float], bench: Bench) -> None:
    speed = speed_over(bench, [peer], bench.input("chrX70.fa"), pairs(bench, "chrX70_150"))
    bench.note("tammar", str(score_file(bench.cache / "tammar.sam")))
    bench.note(peer.name, str(score_file(peer.sam(bench))))
    for target in targets:
        bench.at_least(f"speed, over that of {peer.name}", speed, target, "x")


def on_one_core(command: Command) -> Command:
    """With -t 1 alone, the threads that inflate and compile would still use a second core."""
    words = list(command.words)
    words[words.index("-t") + 1] = 1
    core = min(os.sched_getaffinity(0))
    return Command(f"{command.label}, one core", ["taskset", "-c", core, *words], command.stdout)


def threads(bench: Bench) -> None:
    fasta = bench.input("chrX70.fa")
    mapping = tammar_map(bench, fasta, pairs(bench, "chrX70_150"), bench.cache / "tammar.sam")
    for command in (tammar_indexing(bench, fasta), mapping):
        one, many = bench.race(on_one_core(command), command)
        bench.at_least("speed, over that on one core", one.seconds / many.seconds, 0.9 * bench.threads, "x")


COMPARISONS: dict[str, Comparison] = {
    "libsais": partial(libsais, "chrX70.fa", 5),
    "libsais-bact16": partial(libsais, "bact16.fa", 5),
    "libsais-rep1g": partial(libsais, "rep1g.fa", None),
    "strobealign": partial(clean_pairs, STROBEALIGN, [2, 3]),
    "minibwa": partial(clean_pairs, MINIBWA, [1]),
    "threads": threads,
}
