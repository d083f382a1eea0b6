"""Compares long-read alignments with the true ones base by base, so a read on the wrong copy of a repeat is wrong."""

from bisect import bisect_right
from itertools import accumulate
from pathlib import Path
from typing import NamedTuple

from long_mappers import CONFIDENT
from pbsim import Truth
from sam_records import CIGAR_ELEMENT, SECONDARY, SUPPLEMENTARY, Place, Record, records_by_read

# The error allowed in a position, in bases. It is under half the unit of every simulated array but the telomeres.
NEAR = 20
LONG_INDEL = 50


class Verdict(NamedTuple):
    """The result for one read. The first three fields describe its primary record, the rest all its confident ones."""

    place: str
    mapq: int
    is_right: bool
    is_confidently_wrong: bool
    false_indel: int


def parts_by_read(sam: Path) -> dict[str, list[Record]]:
    """The primary and supplementary records of each mapped read, the primary first."""
    found = {}
    for (name, _), records in records_by_read(sam).items():
        if parts := [record for record in records if record.is_mapped() and not record.flag & SECONDARY]:
            found[name] = sorted(parts, key=lambda part: part.flag & SUPPLEMENTARY)
    return found


def describe(record: Record) -> str:
    return f"{record.place.contig}:{record.place.start}{'-' if record.place.is_reverse else '+'}"


def is_true(place: Place, operations: list[tuple[int, str]], truth: Truth) -> bool:
    """Whether at least half of the truth's checkpoints that this record covers are within NEAR of their positions."""
    if (place.contig, place.is_reverse) != (truth.contig, truth.is_reverse):
        return False
    offsets = list(accumulate((0 if kind == "D" else length for length, kind in operations), initial=0))
    positions = list(accumulate((length if kind in "M=XD" else 0 for length, kind in operations), initial=place.start))
    misses = []
    for offset, position in truth.marks:
        at = bisect_right(offsets, offset) - 1
        if at < len(operations) and operations[at][1] in "M=X":
            misses.append(abs(positions[at] - 1 + offset - offsets[at] - position))
    if not misses:
        return truth.marks[0][1] < place.start <= truth.marks[-1][1]
    return 2 * sum(miss <= NEAR for miss in misses) >= len(misses)


def verdict(parts: list[Record], truth: Truth) -> Verdict:
    if not parts:
        return Verdict("unmapped", 0, False, False, 0)
    rights, is_wrong, longest = [], False, 0
    for part in parts:
        operations = [(int(length), kind) for length, kind in CIGAR_ELEMENT.findall(part.place.cigar)]
        rights.append(is_true(part.place, operations, truth))
        if part.mapq >= CONFIDENT:
            is_wrong |= not rights[-1]
            longest = max([longest, *(length for length, kind in operations if length >= LONG_INDEL and kind in "ID")])
    return Verdict(describe(parts[0]), parts[0].mapq, rights[0], is_wrong, longest)


def verdicts(sam: Path, truths: dict[str, Truth]) -> dict[str, Verdict]:
    parts = parts_by_read(sam)
    return {name: verdict(parts.get(name, []), truth) for name, truth in truths.items()}
