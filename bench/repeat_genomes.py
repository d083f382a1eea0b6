"""Simulates repeats that only long reads can span, between flanks of real DNA. The seed is fixed."""

import random

from evolution import Genome, diverged, reverse_complement

TELOMERE = b"TTAGGG"
# The hexamers that are mixed into the inner end of a human telomere.
TELOMERE_VARIANTS = (b"TCAGGG", b"TGAGGG", b"TTGGGG", b"TTCGGG")
# Tandem arrays: the length of the unit, the number of copies, and each copy's divergence from the unit.
ARRAYS = ((68, 200, 0.02), (300, 100, 0.01), (1000, 60, 0.002), (1000, 60, 0.02), (5000, 20, 0.001), (20_000, 6, 0.005))
# The same for satellites, whose unit is given in monomers.
SATELLITES = ((6, 120, 0.005), (12, 80, 0.01))
MONOMER = 171
STRAINS = 500
STRAIN_LENGTH = 6000


class Repeats:
    def __init__(self, real: bytes) -> None:
        self.random = random.Random(1)
        self.real = real

    def piece(self, length: int) -> bytes:
        while True:
            start = self.random.randrange(len(self.real) - length)
            if b"N" not in (letters := self.real[start : start + length]):
                return letters

    def copies(self, unit: bytes, count: int, divergence: float) -> bytes:
        return diverged(unit * count, divergence, self.random)

    def satellite(self, monomers: int, count: int, divergence: float) -> bytes:
        """As in alpha satellite: AT-rich monomers some 30% apart make a higher-order unit, whose copies are close."""
        monomer = bytes(self.random.choices(b"ACGT", (31, 19, 19, 31), k=MONOMER))
        return self.copies(self.copies(monomer, monomers, 0.18), count, divergence)

    def telomere(self) -> bytes:
        """A telomere of 4 to 12 kb, starting at the end nearer the centromere."""
        inner = self.random.choices((TELOMERE, *TELOMERE_VARIANTS), (12, 1, 1, 1, 1), k=200)
        return b"".join(inner) + TELOMERE * self.random.randrange(470, 1800)

    def arrays(self) -> Genome:
        arrays = {f"array-{unit}x{n}-{rate}": self.copies(self.piece(unit), n, rate) for unit, n, rate in ARRAYS}
        arrays |= {f"array-alpha{size}x{n}-{rate}": self.satellite(size, n, rate) for size, n, rate in SATELLITES}
        return {name: self.piece(8000) + array + self.piece(8000) for name, array in arrays.items()}

    def telomeres(self) -> Genome:
        """Short chromosomes, so that most reads reach an end."""
        return {
            f"telomere-{number}": reverse_complement(self.telomere()) + self.piece(20_000) + self.telomere()
            for number in range(6)
        }

    def strains(self) -> Genome:
        """Near-identical strains. Each differs from an earlier one by about six changes."""
        strains = [self.piece(STRAIN_LENGTH)]
        while len(strains) < STRAINS:
            strain = diverged(self.random.choice(strains), 0.001, self.random)
            if strain not in strains:
                strains.append(strain)
        return {f"strain-{number}": strain for number, strain in enumerate(strains)}
