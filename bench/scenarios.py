"""Small simulated experiments on real human sequence: ALT contigs, Hi-C and structural variants."""

import gzip
import random
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from harness import Bench
from read_kinds import COMPLEMENTS, LENGTH, letters_of

CONTIG = 2_000_000
ERROR_RATE = 0.005

Genome = dict[str, str]
# A contig, and a position from 1.
Site = tuple[str, int]


@dataclass(frozen=True)
class Scenario:
    fasta: Path
    reads: list[Path]
    # The planted SNPs, contacts or rearrangements, one row each.
    truth: list[list[str]]


def reverse_complement(letters: str) -> str:
    return letters.translate(COMPLEMENTS)[::-1]


def mutated(letters: str, rate: float, chance: random.Random) -> str:
    changed = list(letters)
    at = int(chance.expovariate(rate))
    while at < len(changed):
        changed[at] = chance.choice("ACGT".replace(changed[at], ""))
        at += 1 + int(chance.expovariate(rate))
    return "".join(changed)


class Simulation:
    """Writes one scenario's files in a folder."""

    def __init__(self, human: Path, folder: Path) -> None:
        folder.mkdir(exist_ok=True)
        self.folder = folder
        self.random = random.Random(1)
        letters = letters_of(human)[20_000_000:].replace("N", "")
        self.genome: Genome = {"chr1": letters[:CONTIG], "chr2": letters[CONTIG : 2 * CONTIG]}

    def fragment_length(self) -> int:
        return max(int(self.random.gauss(400, 50)), LENGTH)

    def fragments(self, molecule: str, depth: int) -> Iterator[str]:
        for _ in range(depth * len(molecule) // (2 * LENGTH)):
            length = self.fragment_length()
            start = self.random.randrange(len(molecule) - length)
            piece = molecule[start : start + length]
            yield piece if self.random.random() < 0.5 else reverse_complement(piece)

    def write(self, fragments: Iterable[str], truth: Iterable[Iterable[object]]) -> None:
        """The pairs are named by their numbers."""
        (self.folder / "ref.fa").write_text("".join(f">{name}\n{bases}\n" for name, bases in self.genome.items()))
        with (
            gzip.open(self.folder / "1.fq.gz", "wt", 1) as first,
            gzip.open(self.folder / "2.fq.gz", "wt", 1) as second,
        ):
            for number, fragment in enumerate(fragments):
                for mates, strand in ((first, fragment), (second, reverse_complement(fragment))):
                    mates.write(f"@{number}\n{mutated(strand[:LENGTH], ERROR_RATE, self.random)}\n+\n{'F' * LENGTH}\n")
        (self.folder / "truth").write_text("".join(" ".join(map(str, row)) + "\n" for row in truth))

    def alt(self) -> None:
        """Twenty regions get an ALT contig, 0.2% to 2% diverged and with an insertion. The sample has ten of them."""
        fragments: list[str] = []
        snps: list[tuple[str, int, str]] = []
        for region in range(20):
            start = 50_000 + 90_000 * region
            primary = self.genome["chr1"][start : start + 12_000]
            other = primary[:2000] + mutated(primary[2000:-2000], 0.002 + 0.001 * region, self.random) + primary[-2000:]
            inserted = "".join(self.random.choices("ACGT", k=800))
            self.genome[f"chr1_{region}_alt"] = other[1000:6000] + inserted + other[6000:-1000]
            sample = mutated(other if region % 2 else primary, 0.001, self.random)
            snps += [("chr1", start + at + 1, base) for at, base in enumerate(sample) if base != primary[at]]
            fragments += self.fragments(sample[:6000] + inserted * (region % 2) + sample[6000:], 25)
        self.random.shuffle(fragments)
        self.write(fragments, snps)
        rows = [f"{name}\t4\t*\t0\t0\t*\t*\t0\t0\t*\t*\n" for name in self.genome if name.endswith("_alt")]
        (self.folder / "ref.fa.alt").write_text("".join(rows))

    def hic(self) -> None:
        """Each fragment ligates two loci, near or far, at a random point. The truth is the position of its two ends."""
        fragments, contacts = [], []
        for _ in range(20_000):
            contig, position = self.random.choice(list(self.genome)), self.random.randrange(250_000, CONTIG - 250_000)
            distance = self.random.choice((-1, 1)) * int(10 ** self.random.uniform(3.3, 5.3))
            other = (
                contig if self.random.random() < 0.8 else self.random.choice(list(self.genome)),
                position + distance,
            )
            length = self.fragment_length()
            junction = self.random.randrange(20, length - 20)
            second = self.read_from(other, length - junction)
            fragments.append(self.read_from((contig, position), junction) + reverse_complement(second))
            contacts.append((contig, position, *other))
        self.write(fragments, contacts)

    def read_from(self, site: Site, length: int) -> str:
        contig, position = site
        if self.random.random() < 0.5:
            return self.genome[contig][position - 1 : position - 1 + length]
        return reverse_complement(self.genome[contig][position - length : position])

    def structural(self) -> None:
        """Deletions, inversions and translocations, twenty of each. Only their surroundings are sequenced."""
        fragments: list[str] = []
        events = []
        first, second = self.genome["chr1"], self.genome["chr2"]
        for number in range(60):
            start = 30_000 * (number + 1) + self.random.randrange(5000)
            end = start + self.random.randrange(400, 3000)
            kind = ("DEL", "INV", "BND")[number % 3]
            if kind == "BND":
                molecule = first[start - 3000 : start] + second[end : end + 3000]
            else:
                middle = reverse_complement(first[start:end]) if kind == "INV" else ""
                molecule = first[start - 3000 : start] + middle + first[end : end + 3000]
            events.append((kind, "chr1", start, "chr2" if kind == "BND" else "chr1", end))
            fragments += self.fragments(mutated(molecule, 0.001, self.random), 20)
        self.random.shuffle(fragments)
        self.write(fragments, events)


def scenario(bench: Bench, name: str) -> Scenario:
    """`name` is one of Simulation's methods. bwa's index is built beside the FASTA."""

    def make(folder: Path) -> None:
        getattr(Simulation(bench.input("chrX70.fa"), folder), name)()
        bench.run("bwa", "index", folder / "ref.fa")

    folder = bench.cached(f"scenario-{name}", make)
    truth = [line.split() for line in (folder / "truth").read_text().splitlines()]
    return Scenario(folder / "ref.fa", [folder / "1.fq.gz", folder / "2.fq.gz"], truth)
