"""Simulates mutations and rearrangements of a genome. The same seed gives the same result."""

import math
import random
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

COMPLEMENT = bytes.maketrans(b"ACGT", b"TGCA")
OTHER_BASES = {base: b"ACGT".replace(bytes([base]), b"") for base in b"ACGT"}

Genome = dict[str, bytes]


@dataclass(frozen=True)
class Variant:
    """As in VCF: an indel's alleles start with the base before it. The position is 0-based."""

    position: int
    before: bytes
    after: bytes


def read_fasta(path: Path) -> Genome:
    records = (record.partition(b"\n") for record in path.read_bytes()[1:].split(b"\n>"))
    return {title.split()[0].decode(): lines.replace(b"\n", b"").upper() for title, _, lines in records}


def write_fasta(path: Path, genome: Genome) -> None:
    with open(path, "wb") as out:
        for name, letters in genome.items():
            out.write(f">{name}\n".encode())
            out.writelines(letters[at : at + 80] + b"\n" for at in range(0, len(letters), 80))


def reverse_complement(letters: bytes) -> bytes:
    return letters.translate(COMPLEMENT)[::-1]


def variants(letters: bytes, rate: float, indel_share: float, longer: float, rng: random.Random) -> Iterator[Variant]:
    """Random SNPs and indels, `rate` per base. `longer` is the probability that an indel extends by one more base."""
    at = int(rng.expovariate(rate))
    while at < len(letters) - 100:
        before = letters[at : at + 1]
        if before in b"ACGT":
            length = 1 + min(49, int(math.log(1 - rng.random()) / math.log(longer)))
            draw = rng.random()
            if draw >= indel_share:
                yield Variant(at, before, bytes([rng.choice(OTHER_BASES[before[0]])]))
            elif draw >= indel_share / 2:
                yield Variant(at, before, before + bytes(rng.choices(b"ACGT", k=length)))
            else:
                before = letters[at : at + 1 + length]
                yield Variant(at, before, before[:1])
        at += len(before) + int(rng.expovariate(rate))


def with_variants(letters: bytes, changes: list[Variant]) -> bytes:
    parts, done = [], 0
    for change in changes:
        parts += [letters[done : change.position], change.after]
        done = change.position + len(change.before)
    return b"".join(parts) + letters[done:]


def diverged(letters: bytes, rate: float, rng: random.Random) -> bytes:
    """A copy with `rate` changes per base, of which one in ten is an indel."""
    return with_variants(letters, list(variants(letters, rate, 0.1, 0.5, rng)))


def rearranged(letters: bytes, events: int, rng: random.Random) -> bytes:
    """Cuts the sequence into `events` equal parts. Each gets one inversion, and two adjacent segments swapped."""
    parts, size = [], len(letters) // events
    for start in range(0, size * events, size):
        part = letters[start : start + size]
        a, b, c, d, e = (size * (2 * cut + 1) // 11 + rng.randrange(size // 11) for cut in range(5))
        parts += [part[:a], reverse_complement(part[a:b]), part[b:c], part[d:e], part[c:d], part[e:]]
    return b"".join(parts) + letters[size * events :]
