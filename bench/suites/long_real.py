"""Real nanopore and PacBio reads, whose true places are not known, beside minimap2."""

import re
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from evolution import read_fasta, reverse_complement, write_fasta
from harness import Bench, Comparison, Unavailable
from long_mappers import CONFIDENT, alignments, list_offenders
from long_verdicts import describe, parts_by_read
from real_long_reads import PRESETS, compare_long, real_set

# A read is listed if minimap2 aligns this many more of its bases.
SHORTER = 200


def compare(name: str, bench: Bench) -> None:
    script = compare_long()
    sams = alignments(bench, f"real-{name}", *real_set(bench, name), PRESETS[name])
    ours, theirs = map(script["read_parts"], sams)
    our, their = script["figures"](ours, theirs), script["figures"](theirs, ours)
    bench.note("tammar/minimap2", " ".join(f"{key}={our[key]:g}/{their[key]:g}" for key in our))
    for fault, target in (("broken", 1), ("worse", 2)):
        bench.at_most(f"{fault}, of the mapped reads", 100 * our[fault] / max(1, our["mapped"]), target, "%")
    bench.at_least("aligned bases, of minimap2's", 100 * our["aligned_mb"] / their["aligned_mb"], 99.5, "%")

    def faults() -> Iterator[list[str]]:
        for read in {**theirs, **ours}:
            both = ours.get(read, []), theirs.get(read, [])
            bases, their_bases = (sum(part.read_end - part.read_start for part in parts) for parts in both)
            found = {
                "broken": script["is_broken"](both[0]),
                "worse": script["is_worse"](*both),
                f"shorter-{their_bases - bases}": their_bases - bases >= SHORTER,
            }
            if fault := ",".join(name for name, is_found in found.items() if is_found):
                spans = (
                    "; ".join(f"{p.read_start}-{p.read_end} at {p.start} scores {p.score}" for p in parts)
                    for parts in both
                )
                yield [read, fault, f"tammar {next(spans)}", f"minimap2 {next(spans)}"]

    list_offenders(bench, f"real-{name}", faults())


def polish(bench: Bench, sam: Path, report: Path) -> None:
    """Runs racon, and keeps dnadiff's report of the result against lambda."""
    genome, reads = real_set(bench, "lambda")
    polished = sam.with_suffix(".polished.fa")
    bench.run("racon", "-t", bench.threads, reads, sam, bench.input("real/lambda-draft.fa"), stdout=polished)
    with tempfile.TemporaryDirectory(dir=bench.cache) as folder:
        bench.run("dnadiff", "-p", f"{folder}/out", genome, polished)
        Path(folder, "out.report").replace(report)


def reported(report: Path, key: str) -> int:
    figure = re.search(rf"^{key} +(\d+)", report.read_text(), re.MULTILINE)
    if not figure:
        raise Unavailable(f"{report} has no {key}")
    return int(figure[1])


def racon(bench: Bench) -> None:
    """dnadiff counts errors only where it aligns, so how much of lambda it aligns is judged too."""
    draft, reads = bench.input("real/lambda-draft.fa"), bench.input("real/lambda.fq")
    our_sam, their_sam = alignments(bench, "real-racon", draft, reads, "ont")
    ours = bench.cache / "real-racon.tammar.report"
    polish(bench, our_sam, ours)
    theirs = bench.cached("real-racon.minimap2.report", partial(polish, bench, their_sam))
    errors, their_errors = (reported(each, "TotalSNPs") + reported(each, "TotalIndels") for each in (ours, theirs))
    bench.note("errors left, tammar/minimap2", f"{errors:,}/{their_errors:,}")
    bench.at_most("errors left", errors, 1.05 * their_errors)
    bench.at_least("bases of lambda covered", reported(ours, "AlignedBases"), 0.995 * reported(theirs, "AlignedBases"))


def both_strands(bench: Bench) -> None:
    """On lambda and its reverse complement, every read has two equal places."""
    genome, reads = real_set(bench, "lambda")
    (letters,) = read_fasta(genome).values()
    contigs = {"forward": letters, "reverse": reverse_complement(letters)}
    fasta = bench.cached("real-both-strands.fa", lambda part: write_fasta(part, contigs))
    ours, theirs = map(parts_by_read, alignments(bench, fasta.stem, fasta, reads, "ont"))
    confident, their_confident = (
        {name: part for name, parts in each.items() for part in parts if part.mapq >= CONFIDENT}
        for each in (ours, theirs)
    )
    bench.note("tammar", f"{len(ours)} mapped, {len(confident)} at MAPQ {CONFIDENT}")
    bench.note("minimap2", f"{len(theirs)} mapped, {len(their_confident)} at MAPQ {CONFIDENT}")
    bench.at_most(f"reads with any record at MAPQ {CONFIDENT}", len(confident), 0)
    rows = ([name, "confident", f"tammar {describe(part)} MAPQ {part.mapq}"] for name, part in confident.items())
    list_offenders(bench, fasta.stem, rows)


COMPARISONS: dict[str, Comparison] = {name: partial(compare, name) for name in PRESETS}
COMPARISONS |= {"racon": racon, "both-strands": both_strands}
