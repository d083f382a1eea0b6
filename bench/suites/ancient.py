"""Short, damaged reads: --preset ancient against bwa aln with the usual options for ancient DNA."""

import random
from pathlib import Path

from harness import Bench, Command, Comparison, Word
from read_kinds import letters_of
from scenarios import mutated, reverse_complement
from scoring import score_file
from tools import bwa_index, tammar_map

READS = 100_000
FOREIGN_SHARE = 0.2


def deaminated(letters: str, chance: random.Random) -> str:
    """As in a double-stranded library: C reads as T near the 5' end, and G as A near the 3' end."""
    damaged = list(letters)
    for at, base in enumerate(letters):
        distance = at if base == "C" else len(letters) - 1 - at
        if base in "CG" and chance.random() < 0.01 + 0.35 * 0.6**distance:
            damaged[at] = "T" if base == "C" else "A"
    return "".join(damaged)


def simulate(bench: Bench, fastq: Path) -> None:
    """Reads of 30 to 60 bases, with the truth in their names. A fifth are bacterial, and 1% have an indel."""
    chance = random.Random(1)
    human, bacterium = letters_of(bench.input("chrX70.fa"))[1:], letters_of(bench.input("ecoli.fa"))[1:]
    with open(bench.input("chrX70.fa")) as fasta:
        contig = fasta.readline()[1:].split()[0]
    records: list[str] = []
    while len(records) < READS:
        name, genome = ("foreign", bacterium) if chance.random() < FOREIGN_SHARE else (contig, human)
        length, start, strand = chance.randint(30, 60), chance.randrange(len(genome) - 70), chance.randrange(2)
        at, shift = chance.randrange(length), chance.choice((-2, -1, 1, 2)) if chance.random() < 0.01 else 0
        letters = mutated(
            genome[start : start + at] + genome[start + at + shift : start + length + shift], 0.004, chance
        )
        if len(letters) == length and "N" not in genome[start : start + length + 2]:
            read = deaminated(reverse_complement(letters) if strand else letters, chance)
            records.append(f"@{name}_{start + 1}_1_{strand}_0_0_0_0_0_{len(records)}\n{read}\n+\n{'F' * length}\n")
    fastq.write_text("".join(records))


def compare(bench: Bench) -> None:
    fasta, reads = bench.input("chrX70.fa"), bench.cached("ancient.fq", lambda part: simulate(bench, part))
    sam, intervals, bwa_sam = (bench.cache / name for name in ("tammar.sam", "ancient.sai", "ancient.bwa.sam"))
    prefix = bwa_index(bench, fasta)
    aln: list[Word] = ["bwa", "aln", "-t", bench.threads, "-n", "0.01", "-l", 1024, prefix, reads]
    (ours,) = bench.race(tammar_map(bench, fasta, [reads], sam, "--preset", "ancient"))
    (theirs,) = bench.race(Command("bwa aln, without samse", aln, intervals), runs=1)
    bench.run("bwa", "samse", prefix, intervals, reads, stdout=bwa_sam)
    bench.at_least("speed, over that of bwa aln", theirs.seconds / ours.seconds, 10, "x")
    our_score, bwa_score = score_file(sam), score_file(bwa_sam)
    bench.note("tammar", str(our_score))
    bench.note("bwa aln", str(bwa_score))
    bench.at_least("right", our_score.right, bwa_score.right)
    bench.at_most("wrong at MAPQ >= 20", our_score.confident_wrong, bwa_score.confident_wrong)


COMPARISONS: dict[str, Comparison] = {"damaged": compare}
