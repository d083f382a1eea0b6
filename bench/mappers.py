"""Races tammar against other mappers. tammar's time is its whole process; a peer's leaves out its index."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from harness import Bench, Command, Cost, Unavailable, Word
from tools import bwa_index, minimap2_index, tammar_map

# After the first round, a peer runs again only if it took at most this many times as long as the fastest peer.
CLOSE_ENOUGH = 1.25


@dataclass(frozen=True)
class Mapper:
    name: str
    # The command for a reference, without the reads.
    words: Callable[[Bench, Path], list[Word]]
    # The time spent mapping, given the time of the whole process and its log.
    mapping_seconds: Callable[[float, str], float]

    def time(self, bench: Bench, fasta: Path, reads: Sequence[Path]) -> Cost:
        """The seconds are those of mapping alone. The memory and the CPU time are those of the whole process."""
        whole = time_and_discard(bench, [*self.words(bench, fasta), *reads])
        return replace(whole, seconds=self.mapping_seconds(whole.seconds, bench.log()))


def time_and_discard(bench: Bench, words: Sequence[Word]) -> Cost:
    """Writes the SAM to a file and then deletes it, so that flushing it to disk does not slow the next mapper."""
    sam = bench.cache / "timed.sam"
    cost = bench.run(*words, stdout=sam)
    sam.unlink()
    return cost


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


def race_mappers(
    bench: Bench, ours: Sequence[Command], peers: Sequence[Mapper], fasta: Path, reads: Sequence[Path]
) -> tuple[list[float], dict[str, float]]:
    """Returns the median seconds of each of tammar's commands, and of each peer by name. All map the whole set."""
    racing = [peer for peer in peers if peer.name not in bench.skipped_peers]
    if not racing:
        raise Unavailable("every peer is skipped")
    if skipped := [peer.name for peer in peers if peer not in racing]:
        bench.note("peers left out", ", ".join(skipped))
    our_tries: list[list[Cost]] = [[] for _ in ours]
    their_tries: dict[str, list[Cost]] = {peer.name: [] for peer in racing}
    for _ in range(bench.runs):
        for command, tries in zip(ours, our_tries, strict=True):
            # A peer's time leaves out reading its index from disk, so tammar's index is put in the page cache too.
            bench.run("cat", command.words[2], *reads)
            tries.append(time_and_discard(bench, command.words))
        for peer in racing:
            their_tries[peer.name].append(peer.time(bench, fasta, reads))
        fastest = min(tries[0].seconds for tries in their_tries.values())
        racing = [peer for peer in racing if their_tries[peer.name][0].seconds <= CLOSE_ENOUGH * fastest]
    return (
        [bench.summarise(command.label, tries).seconds for command, tries in zip(ours, our_tries, strict=True)],
        {name: bench.summarise(f"{name}, mapping alone", tries).seconds for name, tries in their_tries.items()},
    )


def speed_over(bench: Bench, peers: Sequence[Mapper], fasta: Path, reads: Sequence[Path], *options: Word) -> float:
    """tammar's speed over that of the fastest of the peers."""
    command = tammar_map(bench, fasta, reads, bench.cache / "tammar.sam", *options)
    (ours,), theirs = race_mappers(bench, [command], peers, fasta, reads)
    return min(theirs.values()) / ours
