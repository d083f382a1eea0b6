"""Where simulated short reads are placed, beside a peer. Nothing is timed, and each peer maps a set only once."""

import gzip
import json
import math
import random
import tempfile
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from functools import partial
from pathlib import Path

from harness import Bench, Comparison, Word
from mappers import BWA, MINIMAP2, Mapper
from read_kinds import LENGTH, letters_of
from scenarios import mutated, reverse_complement
from scoring import Score, score_file
from tools import pairs, tammar_map


@dataclass(frozen=True)
class Baseline:
    """What tammar has reached on a set. A change to the mapper may lose 0.01 points and add 2 confident errors."""

    right_percent: float
    confident_percent: float
    confident_wrong: int


def score_of(bench: Bench, words: Sequence[Word]) -> Score:
    with tempfile.NamedTemporaryFile(dir=bench.cache, suffix=".sam") as sam:
        bench.run(*words, stdout=Path(sam.name))
        return score_file(Path(sam.name))


def peer_score(bench: Bench, peer: Mapper, fasta: Path, reads: Sequence[Path]) -> Score:
    def save(part: Path) -> None:
        part.write_text(json.dumps(asdict(score_of(bench, [*peer.words(bench, fasta), *reads]))))

    return Score(**json.loads(bench.cached(f"{reads[0].name}.{len(reads)}.{peer.name}.score", save).read_text()))


def judge(bench: Bench, fasta: Path, reads: Sequence[Path], peer: Mapper, baseline: Baseline) -> tuple[Score, Score]:
    """Holds tammar to its baseline, and returns its score and the peer's."""
    ours = score_of(bench, tammar_map(bench, fasta, reads, Path("stdout.sam")).words)
    theirs = peer_score(bench, peer, fasta, reads)
    bench.note("tammar", str(ours))
    bench.note(peer.name, str(theirs))
    bench.at_least("right, against the baseline", ours.percent(ours.right), baseline.right_percent - 0.01, "%")
    confident = ours.percent(ours.confident)
    bench.at_least("MAPQ >= 20, against the baseline", confident, baseline.confident_percent - 0.01, "%")
    bench.at_most("wrong at MAPQ >= 20, against the baseline", ours.confident_wrong, baseline.confident_wrong + 2)
    return ours, theirs


def judge_against_peer(bench: Bench, ours: Score, theirs: Score, peer: Mapper) -> None:
    bench.at_least(f"right, against {peer.name}", ours.percent(ours.right), theirs.percent(theirs.right) - 0.03, "%")
    bench.at_most(f"wrong at MAPQ >= 20, against {peer.name}", ours.confident_wrong, max(theirs.confident_wrong, 5))


def untrimmed_library(genome: str, name: str, peer: Mapper, baseline: Baseline, bench: Bench) -> None:
    ours, theirs = judge(bench, bench.input(genome), pairs(bench, name), peer, baseline)
    judge_against_peer(bench, ours, theirs, peer)


def clean_library(genome: str, name: str, baseline: Baseline, bench: Bench) -> None:
    """Clean reads have no adapters and none is foreign, so tammar should also be about as confident as bwa mem."""
    ours, bwa = judge(bench, bench.input(genome), pairs(bench, name), BWA, baseline)
    judge_against_peer(bench, ours, bwa, BWA)
    bench.at_least("MAPQ >= 20, against bwa", ours.percent(ours.confident), bwa.percent(bwa.confident) - 0.3, "%")


def write_diverged_pairs(fasta: Path, divergence: float, count: int, folder: Path) -> None:
    """Pairs from a relative of a one-contig genome. One difference in twenty is an indel of 1 to 3 bases."""
    chance = random.Random(15)
    genome = letters_of(fasta)[1:]
    with open(fasta) as lines:
        contig = lines.readline()[1:].split()[0]

    def read_from(template: str) -> str:
        for _ in range(sum(chance.random() < 0.05 * divergence for _ in range(LENGTH))):
            at, size = chance.randrange(LENGTH), chance.randint(1, 3)
            inserted = "".join(chance.choices("ACGT", k=size)) if chance.random() < 0.5 else ""
            template = template[:at] + inserted + template[at if inserted else at + size :]
        return mutated(template[:LENGTH], -math.log(1 - 0.95 * divergence), chance)

    folder.mkdir(exist_ok=True)
    names = [folder / f"diverged{100 * divergence:.0f}_{mate}.fq.gz" for mate in (1, 2)]
    with gzip.open(names[0], "wt", 1) as first, gzip.open(names[1], "wt", 1) as second:
        while count:
            length = max(int(chance.gauss(400, 50)), 200)
            start = chance.randrange(len(genome) - length)
            fragment = genome[start : start + length]
            if "N" in fragment:
                continue
            mates = [(start + 1, 0, fragment), (start + length - LENGTH + 1, 1, reverse_complement(fragment))]
            chance.shuffle(mates)
            (start1, strand1, template1), (start2, strand2, template2) = mates
            name = f"{contig}_{start1}_{start2}_{strand1}_{strand2}_0_0_0_0_{count}"
            for file, template in ((first, template1), (second, template2)):
                file.write(f"@{name}\n{read_from(template)}\n+\n{'F' * LENGTH}\n")
            count -= 1


def diverged(mates: int, baseline: Baseline, bench: Bench) -> None:
    """20,000 pairs, or their first reads, that differ from chrX70 at 15% of their bases."""
    fasta = bench.input("chrX70.fa")
    folder = bench.cached("diverged15", partial(write_diverged_pairs, fasta, 0.15, 20_000))
    judge(bench, fasta, sorted(folder.iterdir())[:mates], BWA, baseline)


COMPARISONS: dict[str, Comparison] = {
    "chrX70_raw": partial(untrimmed_library, "chrX70.fa", "chrX70_raw", BWA, Baseline(97.233, 96.27, 5)),
    # bwa takes 40 minutes to index rep1g.
    "rep1g_raw": partial(untrimmed_library, "rep1g.fa", "rep1g_raw", MINIMAP2, Baseline(97.734, 96.64, 13)),
    "chrX70_short": partial(untrimmed_library, "chrX70.fa", "chrX70_short", BWA, Baseline(96.573, 95.02, 8)),
    "chrX70_foreign": partial(untrimmed_library, "chrX70.fa", "chrX70_foreign", BWA, Baseline(9.932, 9.85, 3)),
    "chrX70_150": partial(clean_library, "chrX70.fa", "chrX70_150", Baseline(98.868, 97.91, 2)),
    "chrX70_100": partial(clean_library, "chrX70.fa", "chrX70_100", Baseline(98.727, 97.56, 4)),
    "chrX70_36": partial(clean_library, "chrX70.fa", "chrX70_36", Baseline(97.501, 94.94, 6)),
    "chrX70_div": partial(clean_library, "chrX70.fa", "chrX70_div", Baseline(98.856, 97.73, 6)),
    "pfal_100": partial(clean_library, "pfal.fa", "pfal_100", Baseline(98.659, 97.41, 7)),
    "diverged15-pairs": partial(diverged, 2, Baseline(84.940, 77.507, 50)),
    "diverged15-single": partial(diverged, 1, Baseline(59.965, 53.990, 47)),
}
