"""Plants structural variants in real DNA, and matches a caller's calls to them. The seed is fixed."""

import random
import re
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from evolution import reverse_complement

SHORTEST, LONGEST = 50, 20_000
EACH_KIND = 17
# Each variant lies in its own slot of the genome, at least MARGIN bases from either end of the slot.
SLOT, MARGIN = 50_000, 10_000
ALU_START = b"GGCCGGGCGCGGTGGCTCACGCCTGTAATCCCAGCA"
ALU_LENGTH = 282
L1_END = b"TGCACATGTACCCTAAAACTTA"
L1_LENGTH = 6000
MICROSATELLITE = re.compile(rb"(.{2,6}?)\1{7,}")
MINISATELLITE = re.compile(rb"(.{10,60}?)\1{2,}")
# A call matches a variant if it starts within REACH bases, and the smaller size is LIKENESS of the larger or more.
REACH, LIKENESS = 500, 0.7


@dataclass(frozen=True)
class Event:
    """A planted variant or a call. For an insertion in a repeat, start and end are those of the whole repeat."""

    kind: str
    # The SVTYPE, with DUP counted as INS, because callers report a duplication as either.
    type: str
    start: int
    end: int
    size: int

    def is_near(self, call: "Event") -> bool:
        return self.start - REACH <= call.start <= self.end + REACH

    def is_called_by(self, call: "Event") -> bool:
        is_alike = min(self.size, call.size) >= LIKENESS * max(self.size, call.size)
        return self.type == call.type and self.is_near(call) and is_alike


# A variant, and the bases that replace the reference from its start to its end.
Edit = tuple[Event, bytes]


class Planter:
    def __init__(self, letters: bytes) -> None:
        self.random = random.Random(1)
        self.letters = letters
        self.alus = [found.start() for found in re.finditer(ALU_START, letters)]
        self.l1s = [found.end() for found in re.finditer(L1_END, letters)]

    def novel(self, at: int, size: int) -> Edit:
        return Event("novel insertion", "INS", at, at, size), bytes(self.random.choices(b"ACGT", k=size))

    def mobile(self, at: int, size: int) -> Edit:
        """A real Alu, or the end of a real L1, with a poly-A tail and a target-site duplication."""
        if size < 1000:
            element = self.letters[(start := self.random.choice(self.alus)) : start + ALU_LENGTH]
        else:
            element = self.letters[(end := self.random.choice(self.l1s)) - min(size, L1_LENGTH) : end]
        element += b"A" * 25
        copy = self.random.choice((element, reverse_complement(element))) + self.letters[at - 14 : at]
        return Event("mobile element", "INS", at, at, len(copy)), copy

    def duplication(self, at: int, size: int) -> Edit:
        return Event("tandem duplication", "INS", at, at + size, size), self.letters[at : at + size] * 2

    def deletion(self, at: int, size: int) -> Edit:
        return Event("deletion", "DEL", at, at + size, size), b""

    def inversion(self, at: int, size: int) -> Edit:
        return Event("inversion", "INV", at, at + size, size), reverse_complement(self.letters[at : at + size])

    def expansion(self, slots: list[int], pattern: re.Pattern[bytes], size: int) -> Edit:
        """Expands a tandem repeat in the first free slot that has one. The unit must not itself be periodic."""
        for slot in slots:
            for repeat in pattern.finditer(self.letters, slot + MARGIN, slot + SLOT - MARGIN):
                unit = repeat[1]
                if unit not in (unit * 2)[1:-1]:
                    slots.remove(slot)
                    added = unit * -(-size // len(unit))
                    return Event("repeat expansion", "INS", *repeat.span(), len(added)), repeat[0] + added
        raise ValueError(f"no free slot holds {pattern.pattern!r}")

    def plant(self, start: int) -> tuple[list[Event], bytes]:
        """Returns the variants, with sizes evenly spaced on a log scale, and the mutated sequence from `start` on."""
        makers: list[Callable[[int, int], Edit]]
        makers = [self.novel, self.mobile, self.duplication, self.deletion, self.inversion]
        sizes = [round(SHORTEST * (LONGEST / SHORTEST) ** (step / (EACH_KIND - 1))) for step in range(EACH_KIND)]
        end = start + SLOT * EACH_KIND * (len(makers) + 1)
        slots = list(range(start, end, SLOT))
        self.random.shuffle(slots)
        edits = [self.expansion(slots, (MICROSATELLITE, MINISATELLITE)[n % 2], size) for n, size in enumerate(sizes)]
        edits += [make(slots.pop() + MARGIN + self.random.randrange(MARGIN), size) for make in makers for size in sizes]
        edits.sort(key=lambda edit: edit[0].start)
        parts, done = [], start
        for event, letters in edits:
            parts += [self.letters[done : event.start], letters]
            done = event.end
        return [event for event, _ in edits], b"".join(parts) + self.letters[done:end]


def calls_in(vcf: Path) -> list[Event]:
    """The calls that pass the caller's filters. A breakend has no size."""
    calls = []
    for row in (line.split("\t") for line in vcf.read_text().splitlines() if line[0] != "#"):
        if row[6] == "PASS":
            info = dict(field.partition("=")[::2] for field in row[7].split(";"))
            kind, start = info["SVTYPE"], int(row[1])
            end = int(info.get("END", start))
            size = abs(int(info.get("SVLEN", end - start)))
            calls.append(Event(kind, "INS" if kind == "DUP" else kind, start, end, size))
    return calls
