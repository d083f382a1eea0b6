"""CPU time per base of difficult long reads, as a multiple of that of ordinary ones. pbsim simulates them all.

The reference is chrX70, with generated telomeres at its ends and a generated satellite array as a second contig.
"""

from collections.abc import Callable
from functools import cache, partial
from pathlib import Path

from evolution import read_fasta, reverse_complement, write_fasta
from harness import Bench, Comparison
from long_loads import ordinary_reads, repeat
from long_mappers import tammar_long
from pbsim import HIFI, ONT, Profile, Source, simulated
from repeat_genomes import TELOMERE, Repeats

READS, LENGTH = 500, 15_000
# The first input is only about two reads, in case a kind is thousands of times slower than ordinary reads.
FIRST_BASES, MOST_BASES = 30_000, 400_000_000
ENOUGH_SECONDS = 3


def reference(bench: Bench) -> Path:
    def generate(part: Path) -> None:
        real = read_fasta(bench.input("chrX70.fa"))["X"]
        maker = Repeats(real)
        capped = reverse_complement(maker.telomere()) + real.strip(b"N") + maker.telomere()
        write_fasta(part, {"X": capped, "satellite": maker.satellite(12, 500, 0.01)})

    return bench.cached("kinds.fa", generate)


def generated(name: str, letters: Callable[[Bench], bytes], bench: Bench) -> Source:
    fasta = bench.cached(f"kinds-{name}.fa", lambda part: write_fasta(part, {name: letters(bench)}))
    return Source(fasta, READS, LENGTH)


KINDS: dict[str, Callable[[Bench], Source]] = {
    "telomere": partial(generated, "telomere", lambda _: TELOMERE * 20_000),
    "satellite": partial(generated, "satellite", lambda bench: read_fasta(reference(bench))["satellite"]),
    "poly-A": partial(generated, "poly-A", lambda _: b"A" * 120_000),
    "foreign": lambda bench: Source(bench.input("ecoli.fa"), READS, LENGTH),
    "foreign-AT-rich": lambda bench: Source(bench.input("pfal.fa"), READS, LENGTH),
    "1Mbp": lambda bench: Source(bench.input("chrX70.fa"), 30, 1_000_000, spread=0),
}


def cost(bench: Bench, label: str, reads: Path, preset: str) -> float:
    """CPU seconds per base, from the difference between two runs, which leaves out the start-up and most compiling.

    The input grows fourfold until that difference is large enough to trust.
    """
    load = bench.cache / "kinds-load.fq"
    command = tammar_long(bench, reference(bench), load, preset, bench.cache / "tammar.sam")

    def run(wanted: int) -> tuple[int, float]:
        return repeat(reads, wanted, load), bench.run(*command.words, stdout=command.stdout).cpu_seconds

    small = run(FIRST_BASES)
    while (large := run(4 * small[0]))[1] - small[1] < ENOUGH_SECONDS and large[0] < MOST_BASES:
        small = large
    load.unlink()
    each = (large[1] - small[1]) / (large[0] - small[0])
    bench.note(label, f"{1e9 * each:,.1f} ns of CPU a base, from {small[0] / 1e6:.3g} to {large[0] / 1e6:.3g} Mbp")
    return each


@cache
def ordinary_cost(bench: Bench, profile: Profile) -> float:
    return cost(bench, "ordinary", ordinary_reads(bench, "chrX70", profile), profile.preset)


def compare(kind: str, profile: Profile, bench: Bench) -> None:
    usual = ordinary_cost(bench, profile)
    reads = simulated(bench, f"kinds-{kind}", profile, [KINDS[kind](bench)])
    bench.at_most("CPU a base, over that of ordinary reads", cost(bench, kind, reads, profile.preset) / usual, 5, "x")


COMPARISONS: dict[str, Comparison] = {
    f"{kind}-{profile.preset}": partial(compare, kind, profile) for profile in (HIFI, ONT) for kind in KINDS
}
