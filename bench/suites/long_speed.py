"""Speed and memory on 100 Mbp of long reads, simulated by pbsim or real, against the faster of minimap2 and minibwa.

Each maps from its stored index to a SAM file. tammar's time is its whole process; a peer's omits loading its index.
"""

import statistics
from functools import partial
from pathlib import Path

from harness import Bench, Command, Comparison
from long_loads import ordinary_reads, repeat
from long_mappers import minimap2_long, tammar_long
from mappers import MINIBWA, MINIMAP2, Mapper, minibwa_index, warm_seconds
from pbsim import PROFILES, Profile
from real_long_reads import PRESETS, real_set
from tools import tammar_index

BASES = 100_000_000
TARGETS = {"hifi": 2, "ont": 1.5, "clr": 1.5}
MB_A_THREAD = 100

LONG_MINIBWA = Mapper(
    "minibwa",
    lambda bench, fasta: ["minibwa", "map", "-x", "lr", f"-t{bench.threads}", minibwa_index(bench, fasta)],
    MINIBWA.mapping_seconds,
)


def speed(bench: Bench, ours: Command, peers: list[Mapper], fasta: Path, reads: Path) -> float:
    times: dict[str, list[float]] = {name: [] for name in ["tammar", *(peer.name for peer in peers)]}
    for _ in range(bench.runs):
        times["tammar"].append(warm_seconds(bench, ours))
        for peer in peers:
            times[peer.name].append(peer.time(bench, fasta, [reads]))
    for name, tries in times.items():
        bench.note(name, f"{statistics.median(tries):.2f} s ({min(tries):.2f} to {max(tries):.2f})")
    return min(statistics.median(times[peer.name]) for peer in peers) / statistics.median(times["tammar"])


def memory(bench: Bench, ours: Command, index: Path) -> None:
    """The JVM's own share counts against the threads' allowance.

    The run has --in-memory, as pages of a mapped index that were never touched would hide as much heap.
    """
    beyond = bench.run(*ours.words, "--in-memory", stdout=ours.stdout).peak_bytes - index.stat().st_size
    bench.at_most(
        "peak memory less the index, the JVM included", round(beyond / 1e6), MB_A_THREAD * bench.threads, " MB"
    )


def race(bench: Bench, fasta: Path, reads: Path, preset: str, with_minibwa: bool) -> None:
    minimap2 = Mapper("minimap2", partial(minimap2_long, preset=preset), MINIMAP2.mapping_seconds)
    peers = [minimap2, LONG_MINIBWA] if with_minibwa else [minimap2]
    ours = tammar_long(bench, fasta, reads, preset, bench.cache / "tammar.sam")
    rival = "the faster peer" if with_minibwa else "minimap2"
    bench.at_least(f"speed, over that of {rival}", speed(bench, ours, peers, fasta, reads), TARGETS[preset], "x")
    memory(bench, ours, tammar_index(bench, fasta))


def on_simulated(genome: str, profile: Profile, bench: Bench) -> None:
    """minibwa's index of rep1g is slow to build, so there it races only if another suite has left that in the cache."""
    with_minibwa = genome != "rep1g" or (bench.cache / "rep1g.fa.minibwa.done").exists()
    race(bench, bench.input(f"{genome}.fa"), ordinary_reads(bench, genome, profile), profile.preset, with_minibwa)


def on_real(name: str, bench: Bench) -> None:
    fasta, reads = real_set(bench, name)
    unwrapped = bench.cached(f"real-{name}.fq", lambda part: bench.run("seqkit", "seq", "-w", 0, reads, stdout=part))
    race(bench, fasta, bench.cached(f"real-{name}-large.fq", partial(repeat, unwrapped, BASES)), PRESETS[name], True)


COMPARISONS: dict[str, Comparison] = {
    f"{genome}-{profile.preset}": partial(on_simulated, genome, profile)
    for genome in ("chrX70", "rep1g")
    for profile in PROFILES
}
COMPARISONS |= {f"real-{name}": partial(on_real, name) for name in PRESETS}
