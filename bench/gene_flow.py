"""Simulates draft genomes that gain and lose plasmids, prophages, genes and an insertion sequence."""

import itertools
import random
from collections import Counter
from dataclasses import dataclass

from evolution import Genome, diverged, reverse_complement

LINEAGES = 5
LINEAGE_DIVERGENCE = 0.004
OWN_DIVERGENCE = 0.0005
CONTIGS = 60
MOST_LOST_BETWEEN_CONTIGS = 20
GENE = 500
MARKER = "marker"


@dataclass(frozen=True)
class Draft:
    contigs: Genome
    # The copies that it has of each element.
    copies: Counter[str]
    is_case: bool


class GeneFlow:
    """A chromosome of blocks, between which genes are lost and foreign elements come in.

    The foreign elements are cut from another species. Every second genome is a case, and only cases have the marker.
    """

    def __init__(self, chromosome: bytes, foreign: bytes, seed: int) -> None:
        self.rng = rng = random.Random(seed)
        scale = len(chromosome) / 3_000_000
        lengths = {MARKER: 3000, "IS": 1300}
        lengths |= {f"plasmid{n}": int(scale * rng.randrange(3000, 90_000)) + 2000 for n in range(6)}
        lengths |= {f"prophage{n}": int(scale * rng.randrange(15_000, 50_000)) + 2000 for n in range(6)}
        lengths |= {f"gained{n}": GENE for n in range(30)}
        starts = itertools.accumulate(lengths.values(), initial=0)
        self.elements = {name: foreign[at : at + lengths[name]] for name, at in zip(lengths, starts, strict=False)}
        self.order = []
        block = len(chromosome) // 100
        for number in range(100):
            letters = chromosome[number * block : (number + 1) * block]
            cut = GENE if number % 3 == 0 else 0
            self.elements |= {f"lost{number}": letters[:cut], f"block{number}": letters[cut:]}
            self.order += [f"lost{number}", f"block{number}"]
        for name in lengths:
            if name != "IS" and not name.startswith("plasmid"):
                self.order.insert(rng.randrange(len(self.order)), name)
        self.lineages = [self.lineage() for _ in range(LINEAGES)]

    def lineage(self) -> dict[str, tuple[bytes, float]]:
        """Each element's allele, and the chance that a genome of the lineage has it."""
        return {
            name: (
                diverged(letters, LINEAGE_DIVERGENCE, self.rng),
                1.0 if name.startswith("block") else self.rng.choice([0.05, 0.5, 0.95]),
            )
            for name, letters in self.elements.items()
        }

    def draft(self, number: int) -> Draft:
        rng, lineage, is_case = self.rng, self.rng.choice(self.lineages), number % 2 == 1
        has = {name for name, (_, chance) in lineage.items() if (is_case if name == MARKER else rng.random() < chance)}
        order = [name for name in self.order if name in has]
        chromosome = b"".join(lineage[name][0] for name in order)
        copies = Counter(has - {"IS"})
        copies["IS"] = rng.randrange(1, 8) if "IS" in has else 0
        for at in sorted(rng.sample(range(len(chromosome)), copies["IS"]), reverse=True):
            chromosome = chromosome[:at] + self.either_strand(lineage["IS"][0]) + chromosome[at:]
        chromosome = diverged(chromosome, OWN_DIVERGENCE, rng)
        cuts = [0, *sorted(rng.sample(range(1, len(chromosome)), CONTIGS - 1)), len(chromosome)]
        pieces = [chromosome[a + rng.randrange(MOST_LOST_BETWEEN_CONTIGS) : b] for a, b in itertools.pairwise(cuts)]
        for plasmid in (lineage[name][0] for name in sorted(has) if name.startswith("plasmid")):
            origin = rng.randrange(len(plasmid))
            pieces.append(plasmid[origin:] + plasmid[:origin])
        rng.shuffle(pieces)
        return Draft({f"c{n}": self.either_strand(piece) for n, piece in enumerate(pieces) if piece}, copies, is_case)

    def either_strand(self, letters: bytes) -> bytes:
        return reverse_complement(letters) if self.rng.random() < 0.5 else letters
