"""Simulates sets of pairs that are all of one difficult kind, such as adapter dimers."""

import gzip
import random
from collections.abc import Callable
from pathlib import Path

LENGTH = 150
FRAGMENT = 400
ERROR_RATE = 0.006
UNITS = ("CA", "AT", "GA", "AAT", "CAG", "AAAT", "GATA", "GGAA", "ATTCC", "TTAGGG")
# The alpha satellite on both sides of chromosome X's centromere, in GRCh37.
SATELLITES = ((58_560_000, 58_632_000), (61_682_100, 61_726_000))
COMPLEMENTS = str.maketrans("ACGT", "TGCA")

Pair = tuple[str, str]


def letters_of(fasta: Path) -> str:
    with open(fasta) as lines:
        return "".join("N" if line[0] == ">" else line.rstrip().upper() for line in lines)


def ends_of(fragment: str) -> Pair:
    return fragment[:LENGTH], fragment[-LENGTH:].translate(COMPLEMENTS)[::-1]


class Kinds:
    def __init__(self, human: Path, at_rich: Path) -> None:
        self.random = random.Random(1)
        self.human = letters_of(human)
        self.at_rich = letters_of(at_rich)
        # An adapter dimer: 65 arbitrary bases, a run of A, and then no signal, which a two-colour sequencer reads as G.
        dimer = [(self.bases(65) + "A" * 10 + "G" * LENGTH)[:LENGTH] for _ in range(2)]
        self.makers: dict[str, Callable[[], Pair]] = {
            "clean": lambda: ends_of(self.piece(self.human, FRAGMENT)),
            "dimers": lambda: (dimer[0], dimer[1]),
            "poly-G": lambda: ("G" * LENGTH, "G" * LENGTH),
            "poly-A": lambda: ends_of("A" * FRAGMENT),
            "all-N": lambda: ends_of("N" * FRAGMENT),
            "random": lambda: ends_of(self.bases(FRAGMENT)),
            "microsatellite": lambda: ends_of(self.piece(self.random.choice(UNITS) * FRAGMENT, FRAGMENT)),
            "satellite": lambda: ends_of(self.piece(self.human[slice(*self.random.choice(SATELLITES))], FRAGMENT)),
            "foreign-AT-rich": lambda: ends_of(self.piece(self.at_rich, FRAGMENT)),
            "chimeric": self.chimera,
        }

    def bases(self, length: int) -> str:
        return "".join(self.random.choices("ACGT", k=length))

    def piece(self, genome: str, length: int) -> str:
        while True:
            start = self.random.randrange(len(genome) - length)
            if "N" not in (letters := genome[start : start + length]):
                return letters

    def chimera(self) -> Pair:
        """Each mate crosses a junction."""
        first, last = (self.random.randrange(30, 120) for _ in range(2))
        return ends_of("".join(self.piece(self.human, length) for length in (first, FRAGMENT - first - last, last)))

    def misread(self, read: str) -> str:
        letters = list(read)
        offset = -1
        while (offset := offset + 1 + int(self.random.expovariate(ERROR_RATE))) < LENGTH:
            if letters[offset] != "N":
                letters[offset] = self.random.choice("ACGT".replace(letters[offset], ""))
        return "".join(letters)

    def write(self, kind: str, pairs: int, interleaved: Path) -> None:
        with gzip.open(interleaved, "wt", compresslevel=1) as fastq:
            for pair in range(pairs):
                for read in self.makers[kind]():
                    fastq.write(f"@{kind}{pair}\n{self.misread(read)}\n+\n{'F' * LENGTH}\n")
