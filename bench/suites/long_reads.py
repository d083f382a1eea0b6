"""Simulated HiFi and ONT reads against minimap2, each from its own stored index."""

import functools
from dataclasses import dataclass

from evolution import read_fasta, write_long_reads
from harness import Bench, Command, Comparison, Word
from tools import tammar_map

CONFIDENT = 20


@dataclass(frozen=True)
class Kind:
    reads: int
    errors: float
    spread: float
    speed: float


KINDS = {"hifi": Kind(10_000, 0.01, 0.4, 1.5), "ont": Kind(10_000, 0.08, 0.9, 1)}


def score(bench: Bench, command: Command) -> tuple[float, int]:
    """The percentage of primary records that start within the read's origin, and the confident ones that do not."""
    assert command.stdout
    reads = right = confident = wrong = 0
    with open(command.stdout) as lines:
        for name, flags, contig, position, mapq, _ in (line.split("\t", 5) for line in lines if line[0] != "@"):
            if not int(flags) & 0x900:
                _, origin, start, end = name.split("!")
                is_right = contig == origin and int(start) - 100 <= int(position) < int(end)
                reads += 1
                right += is_right
                confident += int(mapq) >= CONFIDENT
                wrong += int(mapq) >= CONFIDENT and not is_right
    bench.note(
        command.label, f"{right:,} of {reads:,} right; {confident:,} at MAPQ {CONFIDENT}, of which {wrong} wrong"
    )
    return 100 * right / reads, wrong


def compare(genome: str, preset: str, bench: Bench) -> None:
    fasta, kind = bench.input(f"{genome}.fa"), KINDS[preset]
    reads = bench.cached(
        f"{genome}_{preset}.fq",
        lambda part: write_long_reads(part, read_fasta(fasta), kind.reads, kind.errors, kind.spread, seed=1),
    )
    peer: list[Word] = ["minimap2", "-x", f"map-{preset}", "-t", bench.threads]
    index = bench.cached(f"{fasta.name}.{preset}.mmi", lambda part: bench.run(*peer, "-d", part, fasta))
    output = bench.cache / "tammar.sam"
    ours = tammar_map(bench, fasta, [reads], output, "--preset", preset)
    theirs = Command(f"minimap2 -ax map-{preset}", [*peer, "-a", index, reads], bench.cache / "minimap2.sam")
    our_cost, their_cost = bench.race(ours, theirs)
    bench.at_least("speed, over that of minimap2", their_cost.seconds / our_cost.seconds, kind.speed, "x")
    (right, wrong), (their_right, their_wrong) = score(bench, ours), score(bench, theirs)
    bench.at_least("right", right, their_right - 0.2, "%")
    bench.at_most(f"wrong at MAPQ {CONFIDENT}", wrong, their_wrong)


COMPARISONS: dict[str, Comparison] = {
    f"{genome}-{preset}": functools.partial(compare, genome, preset)
    for genome in ("chrX70", "rep1g")
    for preset in KINDS
}
