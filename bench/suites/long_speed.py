"""Speed and memory on 100 Mbp of long reads, simulated by pbsim or real, against the faster of minimap2 and minibwa.

Each maps from its stored index to a SAM file. tammar's time is its whole process; a peer's omits loading its index.
"""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from harness import Bench, Comparison
from long_loads import ordinary_reads, repeat
from long_mappers import minimap2_long, tammar_long
from mappers import MINIBWA, MINIMAP2, Mapper, minibwa_index, speed_over
from pbsim import PROFILES, Profile
from real_long_reads import PRESETS, real_set
from tools import tammar_index

BASES = 100_000_000
TARGETS = {"hifi": 2, "ont": 1.5, "clr": 1.5}
MB_PER_THREAD = 100

# Takes the reference, the reads and the preset.
Measure = Callable[[Bench, Path, Path, str], None]

LONG_MINIBWA = Mapper(
    "minibwa",
    lambda bench, fasta: ["minibwa", "map", "-x", "lr", f"-t{bench.threads}", minibwa_index(bench, fasta)],
    MINIBWA.mapping_seconds,
)


def speed(bench: Bench, fasta: Path, reads: Path, preset: str) -> None:
    minimap2 = Mapper("minimap2", partial(minimap2_long, preset=preset), MINIMAP2.mapping_seconds)
    ratio = speed_over(bench, [minimap2, LONG_MINIBWA], fasta, [reads], "--preset", preset)
    bench.at_least("speed, over that of the faster peer", ratio, TARGETS[preset], "x")


def memory(bench: Bench, fasta: Path, reads: Path, preset: str) -> None:
    """Runs with --in-memory, so that all of the index is resident and the rest of the peak is the mapper's own."""
    peak = bench.run(
        *tammar_long(bench, fasta, reads, preset, bench.cache / "tammar.sam").words, "--in-memory"
    ).peak_bytes
    beyond = round((peak - tammar_index(bench, fasta).stat().st_size) / 1e6)
    bench.at_most("peak memory less the index, the JVM included", beyond, MB_PER_THREAD * bench.threads, " MB")


def on_simulated(measure: Measure, genome: str, profile: Profile, bench: Bench) -> None:
    measure(bench, bench.input(f"{genome}.fa"), ordinary_reads(bench, genome, profile), profile.preset)


def on_real(measure: Measure, name: str, bench: Bench) -> None:
    fasta, reads = real_set(bench, name)
    unwrapped = bench.cached(f"real-{name}.fq", lambda part: bench.run("seqkit", "seq", "-w", 0, reads, stdout=part))
    measure(bench, fasta, bench.cached(f"real-{name}-large.fq", partial(repeat, unwrapped, BASES)), PRESETS[name])


MEASURES: dict[str, Measure] = {"": speed, "-memory": memory}
COMPARISONS: dict[str, Comparison] = {
    f"{genome}-{profile.preset}{suffix}": partial(on_simulated, measure, genome, profile)
    for genome in ("chrX70", "rep1g")
    for profile in PROFILES
    for suffix, measure in MEASURES.items()
}
COMPARISONS |= {
    f"real-{name}{suffix}": partial(on_real, measure, name) for name in PRESETS for suffix, measure in MEASURES.items()
}
