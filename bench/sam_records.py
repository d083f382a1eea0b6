"""Reads SAM, for comparisons record by record."""

import re
from dataclasses import dataclass
from pathlib import Path

CIGAR_ELEMENT = re.compile(r"(\d+)(\D)")
SECONDARY = 0x100
SUPPLEMENTARY = 0x800


@dataclass(frozen=True)
class Place:
    contig: str
    is_reverse: bool
    start: int
    cigar: str

    def diagonal(self) -> int:
        """Where the read's first base would lie if it were not clipped."""
        clip = re.match(r"(\d+)[SH]", self.cigar)
        return self.start - (int(clip[1]) if clip else 0)

    def is_at(self, other: "Place") -> bool:
        is_near = min(abs(self.diagonal() - other.diagonal()), abs(self.start - other.start)) <= 20
        return (self.contig, self.is_reverse) == (other.contig, other.is_reverse) and is_near


@dataclass(frozen=True)
class Record:
    flag: int
    place: Place
    mapq: int
    tags: dict[str, str]

    def is_mapped(self) -> bool:
        return not self.flag & 0x4

    def listed(self) -> list[Place]:
        """The alternative hits in the XA tag."""
        rows = [entry.split(",") for entry in self.tags.get("XA", "").split(";") if entry]
        return [Place(row[0], row[1][0] == "-", int(row[1][1:]), row[2]) for row in rows]


ReadName = tuple[str, int]


def records_by_read(sam: Path) -> dict[ReadName, list[Record]]:
    """The records of each read, keyed by its name and mate flag. The primary record comes first."""
    reads: dict[ReadName, list[Record]] = {}
    with open(sam) as lines:
        for row in (line.rstrip("\n").split("\t") for line in lines if line[0] != "@"):
            flag = int(row[1])
            place = Place(row[2], bool(flag & 0x10), int(row[3]), row[5])
            record = Record(flag, place, int(row[4]), {tag[:2]: tag[5:] for tag in row[11:]})
            reads.setdefault((row[0], flag & 0xC0), []).append(record)
    return reads


@dataclass(frozen=True)
class Scores:
    """Alignment scores, by default bwa mem's. Gap costs are (deletion, insertion), and clip costs (5', 3')."""

    match: int = 1
    mismatch: int = 4
    gap_open: tuple[int, int] = (6, 6)
    gap_extend: tuple[int, int] = (1, 1)
    clip: tuple[int, int] = (5, 5)

    def options(self) -> list[str]:
        twos = {"-O": self.gap_open, "-E": self.gap_extend, "-L": self.clip}
        return [f"-A{self.match}", f"-B{self.mismatch}", *(f"{name}{two[0]},{two[1]}" for name, two in twos.items())]

    def of(self, record: Record) -> int:
        """The score of a record's alignment, computed from its CIGAR and NM."""
        score, mismatches = 0, int(record.tags["NM"])
        for length, operation in CIGAR_ELEMENT.findall(record.place.cigar):
            if operation == "M":
                score += self.match * int(length)
            elif operation in "DI":
                score -= self.gap_open[operation == "I"] + self.gap_extend[operation == "I"] * int(length)
                mismatches -= int(length)
        return score - (self.match + self.mismatch) * mismatches

    def with_clips(self, record: Record) -> int:
        """The alignment score less the clipping penalties, which is what both mappers try to maximise."""
        operations = [operation for _, operation in CIGAR_ELEMENT.findall(record.place.cigar)]
        ends = (operations[-1], operations[0]) if record.place.is_reverse else (operations[0], operations[-1])
        return self.of(record) - sum(price for price, end in zip(self.clip, ends, strict=True) if end in "SH")
