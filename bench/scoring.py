"""Scores SAM against the truth that make-data puts in read names.

A read is right when its primary record is on the true contig and strand and its
unclipped start is within 20 bases of the true one.
"""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

LEADING_CLIP = re.compile(r"(\d+)[SH]")


@dataclass
class Score:
    reads: int = 0
    mapped: int = 0
    right: int = 0
    confident: int = 0
    confident_wrong: int = 0

    def percent(self, count: int) -> float:
        return 100 * count / self.reads

    def __str__(self) -> str:
        return (
            f"reads={self.reads} mapped={self.percent(self.mapped):.3f}% right={self.percent(self.right):.3f}% "
            f"mapq20={self.percent(self.confident):.3f}% wrong_at_mapq20={self.confident_wrong}"
        )


def score(sam: Iterable[str], true_contig: str | None = None) -> Score:
    """Scores all reads, or only those that were drawn from `true_contig`."""
    result = Score()
    for line in sam:
        if line[0] == "@":
            continue
        name, flag_text, contig, position, mapq, cigar, _ = line.split("\t", 6)
        flag = int(flag_text)
        truth = name.rsplit("_", 9)
        if flag & 0x900 or true_contig not in (None, truth[0]):
            continue
        result.reads += 1
        if flag & 0x4:
            continue
        result.mapped += 1
        mate = 1 if flag & 0x80 else 0
        clip = LEADING_CLIP.match(cigar)
        start = int(position) - (int(clip[1]) if clip else 0)
        is_right = (
            contig == truth[0]
            and abs(start - int(truth[1 + mate])) <= 20
            and bool(flag & 0x10) == (truth[3 + mate] == "1")
        )
        result.right += is_right
        if int(mapq) >= 20:
            result.confident += 1
            result.confident_wrong += not is_right
    return result


def score_file(sam: Path, true_contig: str | None = None) -> Score:
    with open(sam) as lines:
        return score(lines, true_contig)
