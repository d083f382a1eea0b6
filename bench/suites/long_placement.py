"""Whether long reads, simulated by pbsim at 1%, 5% and 13% errors, are put where they came from, beside minimap2."""

import json
import math
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from evolution import read_fasta, write_fasta
from harness import Bench, Comparison
from long_mappers import CONFIDENT, alignments, list_offenders
from long_verdicts import LONG_INDEL, Verdict, describe, parts_by_read, verdicts
from pbsim import HIFI, PROFILES, Profile, Source, simulated, truths
from repeat_genomes import Repeats

READS = 3000
# The parts of the generated reference, each with the number of its reads and their mean length.
REPEATS: dict[str, tuple[int, int]] = {"array": (1500, 8000), "telomere": (500, 8000), "strain": (1000, 4000)}
# The MAPQ of a choice between two equal places.
TIE = 3

Pairs = dict[str, tuple[Verdict, Verdict]]
Inputs = tuple[Path, list[Source]]


def whole(genome: str, bench: Bench) -> Inputs:
    fasta = bench.input(f"{genome}.fa")
    return fasta, [Source(fasta, READS)]


def repeats(bench: Bench) -> Inputs:
    def generate(part: Path) -> None:
        maker = Repeats(read_fasta(bench.input("chrX70.fa"))["X"])
        write_fasta(part, maker.arrays() | maker.telomeres() | maker.strains())

    def select(group: str, part: Path) -> None:
        write_fasta(part, {name: letters for name, letters in read_fasta(fasta).items() if name.startswith(group)})

    fasta = bench.cached("repeats.fa", generate)
    bench.note(fasta.name, "generated: tandem arrays, telomeres and near-identical strains")
    return fasta, [Source(bench.cached(f"repeats-{g}.fa", partial(select, g)), *size) for g, size in REPEATS.items()]


def figures(mapper: list[Verdict]) -> str:
    return (
        f"{sum(each.is_right for each in mapper) / len(mapper):.2%} right; "
        f"{sum(each.mapq >= CONFIDENT for each in mapper):,} at MAPQ {CONFIDENT}, "
        f"{sum(each.is_confidently_wrong for each in mapper)} wrong, "
        f"{sum(each.false_indel > 0 for each in mapper)} with a false indel"
    )


def show(bench: Bench, label: str, pairs: Pairs) -> None:
    for side, mapper in enumerate(("tammar", "minimap2")):
        bench.note(f"{label}, {mapper}", figures([pair[side] for pair in pairs.values()]))


def judge(bench: Bench, pairs: Pairs) -> None:
    """A read that only one mapper gets right, at the MAPQ of a tie, is luck. Two standard deviations are allowed."""
    ours = [our for our, _ in pairs.values()]
    winners = (our if our.is_right else their for our, their in pairs.values() if our.is_right != their.is_right)
    luck = int(2 * math.sqrt(sum(winner.mapq <= TIE for winner in winners)))
    right, their_right = sum(our.is_right for our in ours), sum(their.is_right for _, their in pairs.values())
    bench.at_least(f"right (minimap2's, less {luck} for ties)", right, their_right - luck)
    confident = sum(our.mapq >= CONFIDENT or our.is_confidently_wrong for our in ours)
    wrong = sum(our.is_confidently_wrong for our in ours)
    bench.at_most(f"wrong in 1,000 at MAPQ {CONFIDENT}", 1000 * wrong / max(1, confident), 1)
    indels = sum(our.false_indel > 0 for our in ours)
    bench.at_most(f"reads with a false indel of {LONG_INDEL} at MAPQ {CONFIDENT}", indels, 0)


def faults(pairs: Pairs) -> Iterator[list[str]]:
    for name, (our, their) in pairs.items():
        found = {
            "confidently-wrong": our.is_confidently_wrong,
            f"false-indel-{our.false_indel}": our.false_indel > 0,
            "only-minimap2-right": their.is_right and not our.is_right,
        }
        if fault := ",".join(name for name, is_found in found.items() if is_found):
            peer = f"minimap2 {their.place} MAPQ {their.mapq} {'right' if their.is_right else 'wrong'}"
            yield [name, fault, f"tammar {our.place} MAPQ {our.mapq}", peer]


def compare(genome: str, profile: Profile, bench: Bench) -> None:
    fasta, sources = GENOMES[genome](bench)
    reads = simulated(bench, genome, profile, sources)
    ours, theirs = alignments(bench, reads.stem, fasta, reads, profile.preset)
    truth = truths(reads)
    kept = bench.cached(f"{theirs.stem}.json", lambda part: part.write_text(json.dumps(verdicts(theirs, truth))))
    peer = json.loads(kept.read_text())
    pairs = {name: (verdict, Verdict(*peer[name])) for name, verdict in verdicts(ours, truth).items()}
    for group in REPEATS if genome == "repeats" else ():
        show(bench, f"{group}s", {name: pair for name, pair in pairs.items() if truth[name].contig.startswith(group)})
    show(bench, "all", pairs)
    judge(bench, pairs)
    list_offenders(bench, reads.stem, faults(pairs))


def absent(bench: Bench) -> None:
    """Maps accurate reads from the second half of chrX70 to the first half, which lacks their true loci."""

    def cut(half: int, part: Path) -> None:
        letters = read_fasta(bench.input("chrX70.fa"))["X"]
        size = len(letters) // 2
        write_fasta(part, {f"half{half}": letters[(half - 1) * size : half * size]})

    fasta, other = (bench.cached(f"chrX70-half{half}.fa", partial(cut, half)) for half in (1, 2))
    reads = simulated(bench, "absent", HIFI, [Source(other, READS)])
    ours, theirs = map(parts_by_read, alignments(bench, reads.stem, fasta, reads, HIFI.preset))
    for mapq in (CONFIDENT, 60):
        count, peer = (sum(part.mapq >= mapq for parts in each.values() for part in parts) for each in (ours, theirs))
        bench.at_most(f"records at MAPQ {mapq}, beside minimap2's", count, peer)
    best = {name: max(part.mapq for part in parts) for name, parts in theirs.items()}
    rows = (
        [name, "confident", f"tammar {describe(part)} MAPQ {part.mapq}", f"minimap2 MAPQ {best.get(name, 'none')}"]
        for name, parts in ours.items()
        for part in parts
        if part.mapq >= CONFIDENT
    )
    list_offenders(bench, reads.stem, rows)


GENOMES: dict[str, Callable[[Bench], Inputs]] = {
    "chrX70": partial(whole, "chrX70"),
    "repeats": repeats,
    "rep1g": partial(whole, "rep1g"),
}
COMPARISONS: dict[str, Comparison] = {
    f"{genome}-{profile.preset}": partial(compare, genome, profile) for genome in GENOMES for profile in PROFILES
} | {"absent-hifi": absent}
