"""Genomes of human size. giant.fa and rep3g.fa are simulated: say so beside their figures."""

import hashlib
import math
from pathlib import Path

from harness import TAMMAR, Bench, Command, Comparison, Word
from mappers import MINIMAP2, speed_over
from scoring import score_file
from suites.accuracy import peer_score
from suites.libsais import speed_against_libsais
from suites.search import giant_guides
from tools import (
    LAMBDA,
    compact_index,
    cost_per_base,
    first_reads,
    index_path,
    letters,
    minimap2_indexing,
    pairs,
    tammar_index,
    tammar_indexing,
    tammar_map,
)

GIB = 1 << 30


def digest(path: Path) -> str:
    sha = hashlib.sha256()
    with open(path, "rb") as file:
        while chunk := file.read(1 << 20):
            sha.update(chunk)
    return sha.hexdigest()


def index(bench: Bench) -> None:
    fasta = bench.input("giant.fa")
    cost = cost_per_base(bench, fasta, 2, "--memory", "8G", runs=1)
    bench.at_most("peak resident memory", cost.peak_bytes / 1e9, 8, " GB")
    bench.at_most("bytes a base in the file", index_path(bench, fasta).stat().st_size / letters(bench, fasta), 5.5)


def index_beside_minimap2(bench: Bench) -> None:
    fasta, timed = bench.input("rep3g.fa"), bench.cache / "timed.mmi"
    ours, theirs = bench.race(tammar_indexing(bench, fasta), minimap2_indexing(bench, fasta, timed), runs=1)
    timed.unlink()
    bench.at_least("speed, over that of minimap2", theirs.seconds / ours.seconds, 1, "x")


def less_memory(bench: Bench) -> None:
    """An index built in 5G must equal the cached one, which was built in 8G or more."""
    fasta = bench.input("giant.fa")
    before = digest(tammar_index(bench, fasta))
    index_path(bench, fasta).unlink()
    (cost,) = bench.race(tammar_indexing(bench, fasta, "--memory", "5G"), runs=1)
    bench.at_most("peak resident memory", cost.peak_bytes / GIB, 5, " GiB")
    after = digest(index_path(bench, fasta))
    bench.judge("the same file as with more memory", f"SHA-256 {before[:12]} and {after[:12]}", before == after)


def verify(bench: Bench) -> None:
    """A failed check exits 1, which ends the comparison as not measured."""
    built = tammar_index(bench, bench.input("giant.fa"))
    bench.race(Command("tammar info --verify", [TAMMAR, "info", "--verify", built, "-t", bench.threads]), runs=1)


def one_read(bench: Bench) -> None:
    read = [first_reads(bench, bench.input("giant_150_1.fq.gz"), 1)]
    genomes = [bench.input("giant.fa"), LAMBDA]
    commands = [tammar_map(bench, fasta, read, bench.cache / "tammar.sam") for fasta in genomes]
    for warm_up in commands:
        bench.run(*warm_up.words)
    giant, small = bench.race(*commands, runs=5 * bench.runs)
    bench.at_most("time, over that on lambda", giant.seconds / small.seconds, 1.5, "x")


def mapping(bench: Bench) -> None:
    fasta, reads = bench.input("rep3g.fa"), pairs(bench, "rep3g_raw")
    bench.at_least("speed, over that of minimap2", speed_over(bench, [MINIMAP2], fasta, reads), 10, "x")
    sam = bench.cache / "tammar.sam"
    bench.time(tammar_map(bench, fasta, reads, sam))
    bench.note("tammar", str(score_file(sam)))
    bench.note("minimap2", str(peer_score(bench, MINIMAP2, fasta, reads)))
    with open(sam) as lines:
        contigs = [line.split("\t")[1].removeprefix("SN:") for line in lines if line.startswith("@SQ")]
    first, last = score_file(sam, contigs[0]), score_file(sam, contigs[-1])
    bench.note(f"first chromosome, {contigs[0]}", str(first))
    bench.note(f"last chromosome, {contigs[-1]}", str(last))
    # The two are different samples of reads, so "as accurately" allows three standard errors of their difference.
    rate = (first.right + last.right) / (first.reads + last.reads)
    noise = 300 * math.sqrt(rate * (1 - rate) * (1 / first.reads + 1 / last.reads))
    target = first.percent(first.right) - noise
    bench.at_least("right on the last (first, less 3 standard errors)", last.percent(last.right), target, "%")


def compact(bench: Bench) -> None:
    words: list[Word] = [TAMMAR, "map", compact_index(bench, bench.input("rep3g.fa")), *pairs(bench, "rep3g_raw")]
    (cost,) = bench.race(Command("tammar map, compact", [*words, "-t", bench.threads, "--memory", "3800M"]), runs=1)
    bench.at_most("peak resident memory", cost.peak_bytes / 1e9, 4, " GB")


def libsais(bench: Bench) -> None:
    """Uses only the first gigabyte, because libsais's 32-bit positions are signed."""
    first = bench.cached("giga.fa", lambda part: bench.run("head", "-c", 10**9, bench.input("giant.fa"), stdout=part))
    speed_against_libsais(bench, first, 2)


COMPARISONS: dict[str, Comparison] = {
    "index": index,
    "index-rep3g": index_beside_minimap2,
    "less-memory": less_memory,
    "verify": verify,
    "one-read": one_read,
    "map": mapping,
    "compact": compact,
    "search": giant_guides,
    "libsais": libsais,
}
