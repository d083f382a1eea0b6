"""The mappers that tammar is measured against. Each one's time leaves out building or loading its index."""

import re
import statistics
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from harness import Bench, Command, Unavailable, Word
from tools import bwa_index, minimap2_index, tammar_map


@dataclass(frozen=True)
class Mapper:
    name: str
    # The command, less its reads.
    words: Callable[[Bench, Path], list[Word]]
    # From the whole process's seconds and its log.
    mapping_seconds: Callable[[float, str], float]

    def sam(self, bench: Bench) -> Path:
        return bench.cache / f"{self.name}.sam"

    def time(self, bench: Bench, fasta: Path, reads: Sequence[Path]) -> float:
        whole = bench.run(*self.words(bench, fasta), *reads, stdout=self.sam(bench)).seconds
        return self.mapping_seconds(whole, (bench.cache / "stderr.log").read_text(errors="replace"))


def logged(pattern: str, log: str) -> float:
    match = re.search(pattern, log)
    if not match:
        raise Unavailable(f"a peer's log has nothing like {pattern}")
    return float(match[1])


def minibwa_index(bench: Bench, fasta: Path) -> Path:
    prefix = bench.cache / f"{fasta.name}.minibwa"
    words: list[Word] = ["minibwa", "index", f"-t{bench.threads}", fasta, prefix]
    bench.cached(f"{prefix.name}.done", lambda part: bench.run(*words, stdout=part))
    return prefix


STROBEALIGN = Mapper(
    "strobealign",
    lambda bench, fasta: ["strobealign", "-t", bench.threads, fasta],
    lambda _, log: logged(r"Total time mapping: ([\d.]+)", log),
)
MINIBWA = Mapper(
    "minibwa",
    lambda bench, fasta: ["minibwa", "map", f"-t{bench.threads}", minibwa_index(bench, fasta)],
    lambda whole, log: whole - logged(r"::([\d.]+)\*[\d.]+\] index loaded", log),
)
MINIMAP2 = Mapper(
    "minimap2",
    lambda bench, fasta: ["minimap2", "-ax", "sr", "-t", bench.threads, minimap2_index(bench, fasta)],
    lambda whole, log: whole - logged(r"M::mm_idx_stat::([\d.]+)", log),
)
BWA = Mapper(
    "bwa",
    lambda bench, fasta: ["bwa", "mem", "-t", bench.threads, bwa_index(bench, fasta)],
    lambda _, log: sum(map(float, re.findall(r"CPU sec, ([\d.]+) real sec", log))),
)
PEERS = (STROBEALIGN, MINIBWA, MINIMAP2, BWA)


def contenders(bench: Bench, fasta: Path, sample: Sequence[Path]) -> list[Mapper]:
    """The peers that come within a quarter of the fastest on a sample of the reads."""
    seconds = {peer: peer.time(bench, fasta, sample) for peer in PEERS}
    bench.note("on a sample", ", ".join(f"{peer.name} {time:.2f} s" for peer, time in seconds.items()))
    return [peer for peer, time in seconds.items() if time <= 1.25 * min(seconds.values())]


def speed_over(bench: Bench, peers: Sequence[Mapper], fasta: Path, reads: Sequence[Path]) -> float:
    """Over that of the fastest of some peers. tammar's time is that of its whole process, and its SAM is tammar.sam."""
    ours = tammar_map(bench, fasta, reads, bench.cache / "tammar.sam")
    times: dict[str, list[float]] = {name: [] for name in ["tammar", *(peer.name for peer in peers)]}
    for _ in range(bench.runs):
        times["tammar"].append(warm_seconds(bench, ours))
        for peer in peers:
            times[peer.name].append(peer.time(bench, fasta, reads))
    for name, tries in times.items():
        bench.note(name, f"{statistics.median(tries):.2f} s ({min(tries):.2f} to {max(tries):.2f})")
    return min(statistics.median(times[peer.name]) for peer in peers) / statistics.median(times["tammar"])


def warm_seconds(bench: Bench, command: Command) -> float:
    """A peer may have pushed the index out of the page cache, so it is read first, as theirs is before they count."""
    bench.run("cat", command.words[2])
    return bench.run(*command.words, stdout=command.stdout).seconds
