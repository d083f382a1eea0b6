"""The fastest tools in the field, which Debian does not have, and what a second thread brings."""

import os
from pathlib import Path

from harness import ROOT, Bench, Command, Comparison, Unavailable, Word
from scoring import score_file
from tools import pairs, tammar_indexing, tammar_map


def on_path(name: str) -> Path:
    for folder in os.get_exec_path():
        if (path := Path(folder, name)).exists():
            return path
    raise Unavailable(f"{name} is not in a folder of the PATH")


def against_libsais(bench: Bench, fasta: Path, runs: int | None = None) -> None:
    """libsais only sorts, while tammar's time includes its q-mer table, LCE tables and checksums."""
    words: list[Word] = [ROOT / "bench/libsais-sort", on_path("libsais.so"), fasta, bench.cache / "sa", bench.threads]
    ours, theirs = bench.race(tammar_indexing(bench, fasta), Command("libsais, suffix array", words), runs=runs)
    bench.at_least("speed, over that of libsais", theirs.seconds / ours.seconds, 1, "x")
    bench.at_most("memory, over that of libsais", ours.peak_bytes / theirs.peak_bytes, 0.5, "x")


def libsais(bench: Bench) -> None:
    against_libsais(bench, bench.input("chrX70.fa"))


def speed_against(bench: Bench, label: str, words: list[Word]) -> float:
    """The peer's command gets the reads as its last words."""
    fasta, reads = bench.input("chrX70.fa"), pairs(bench, "chrX70_150")
    sams = [bench.cache / "tammar.sam", bench.cache / "peer.sam"]
    ours, theirs = bench.race(tammar_map(bench, fasta, reads, sams[0]), Command(label, [*words, *reads], sams[1]))
    for name, sam in zip(["tammar", label], sams):
        bench.note(name, str(score_file(sam)))
    return theirs.seconds / ours.seconds


def strobealign(bench: Bench) -> None:
    """It keeps its index beside the FASTA, hence the link."""
    fasta = bench.cached("strobealign.fa", lambda part: part.symlink_to(bench.input("chrX70.fa")))
    common: list[Word] = ["strobealign", "-t", bench.threads, "-r", 150]
    bench.cached("strobealign.done", lambda part: bench.run(*common, "--create-index", fasta, stdout=part))
    ratio = speed_against(bench, "strobealign", [*common, "--use-index", fasta])
    bench.at_least("speed, over that of strobealign", ratio, 2, "x")
    bench.at_least("the same, against the further goal", ratio, 3, "x")


def minibwa(bench: Bench) -> None:
    fasta, prefix = bench.input("chrX70.fa"), bench.cache / "minibwa"
    bench.cached("minibwa.done", lambda part: bench.run("minibwa", "index", f"-t{bench.threads}", fasta, prefix, stdout=part))
    ratio = speed_against(bench, "minibwa", ["minibwa", "map", f"-t{bench.threads}", prefix])
    bench.at_least("speed, over that of minibwa", ratio, 1, "x")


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
    "libsais": libsais,
    "strobealign": strobealign,
    "minibwa": minibwa,
    "threads": threads,
}
