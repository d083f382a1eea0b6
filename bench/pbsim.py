"""Long reads from Debian's pbsim 1, with their true alignments. The same seed gives the same reads."""

import itertools
import random
import tempfile
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from evolution import reverse_complement
from harness import Bench, Unavailable
from tools import letters

MODEL = "/usr/share/pbsim/models/model_qc_clr"
MARK_STEP = 100


@dataclass(frozen=True)
class Profile:
    preset: str
    errors: float
    # The standard deviation of the error rate between reads.
    spread: float
    # The ratio of substitutions to insertions to deletions.
    ratio: str


HIFI = Profile("hifi", 0.01, 0, "30:30:40")
ONT = Profile("ont", 0.05, 0.01, "40:25:35")
CLR = Profile("clr", 0.13, 0.02, "10:60:30")
PROFILES = (HIFI, ONT, CLR)


@dataclass(frozen=True)
class Source:
    """The reads to draw from one FASTA file. Their lengths are log-normal, and none is longer than its contig."""

    fasta: Path
    reads: int
    length: int = 10_000
    spread: float = 0.5


@dataclass(frozen=True)
class Truth:
    contig: str
    is_reverse: bool
    # Checkpoints of the true alignment: an offset in the read as SAM writes it, and its contig position, both from 0.
    marks: list[tuple[int, int]]


@dataclass(frozen=True)
class Read:
    """One block of pbsim's MAF. Both rows are on the contig's forward strand."""

    contig: str
    start: int
    strand: str
    contig_row: bytes
    read_row: bytes
    qualities: bytes

    def span(self) -> int:
        return len(self.contig_row) - self.contig_row.count(b"-")

    def bases(self) -> bytes:
        forward = self.read_row.replace(b"-", b"")
        return reverse_complement(forward) if self.strand == "-" else forward

    def errors(self) -> int:
        columns = len(self.read_row)
        return columns - (int.from_bytes(self.contig_row) ^ int.from_bytes(self.read_row)).to_bytes(columns).count(0)

    def marks(self) -> Iterator[str]:
        offset, position = 0, self.start
        for column in range(0, len(self.read_row), MARK_STEP):
            yield f"{offset}:{position}"
            offset += MARK_STEP - self.read_row.count(b"-", column, column + MARK_STEP)
            position += MARK_STEP - self.contig_row.count(b"-", column, column + MARK_STEP)


def reads_in(folder: Path) -> Iterator[Read]:
    """The reads that contain no N. pbsim writes a MAF and a FASTQ for each contig."""
    for maf in sorted(folder.glob("*.maf")):
        with open(maf, "rb") as blocks, open(maf.with_suffix(".fastq"), "rb") as fastq:
            rows = (line.split() for line in blocks if line.startswith(b"s "))
            for qualities in itertools.islice(fastq, 3, None, 4):
                contig, read = next(rows), next(rows)
                if b"N" not in contig[-1]:
                    place = contig[1].decode(), int(contig[-5]), read[-3].decode()
                    yield Read(*place, contig[-1], read[-1], qualities.rstrip())


def draw(bench: Bench, source: Source, profile: Profile) -> Iterator[Read]:
    """Simulates extra reads and samples from them, as some contain an N and pbsim truncates each contig's last read."""
    options: dict[str, object] = {
        "data-type": "CLR",
        "model_qc": MODEL,
        "depth": 1.3 * source.reads * source.length / letters(bench, source.fasta),
        "length-mean": source.length,
        "length-sd": source.spread * source.length,
        "length-min": 1000,
        "length-max": max(60_000, source.length),
        "accuracy-mean": 1 - profile.errors,
        "accuracy-sd": profile.spread,
        "difference-ratio": profile.ratio,
        "seed": 1,
    }
    with tempfile.TemporaryDirectory(dir=bench.cache) as folder:
        words = [f"--{option}={value}" for option, value in options.items()]
        bench.run("pbsim", f"--prefix={folder}/reads", *words, source.fasta)
        made = sum(1 for _ in reads_in(Path(folder)))
        if made < source.reads:
            raise Unavailable(f"pbsim made {made} reads of {source.fasta.name}, and {source.reads} are wanted")
        chosen = set(random.Random(1).sample(range(made), source.reads))
        yield from (read for number, read in enumerate(reads_in(Path(folder))) if number in chosen)


def simulated(bench: Bench, name: str, profile: Profile, sources: Sequence[Source]) -> Path:
    """NAME-PRESET.fq, with a .truth and an .errors beside it. A read's name is number!contig!start!end!strand."""
    stem = bench.cache / f"{name}-{profile.preset}"

    def write(part: Path) -> None:
        errors = bases = 0
        with open(part, "wb") as fastq, open(f"{stem}.truth", "w") as truth:
            for number, read in enumerate(read for source in sources for read in draw(bench, source, profile)):
                title = f"{number}!{read.contig}!{read.start}!{read.start + read.span()}!{read.strand}"
                fastq.write(b"@%b\n%b\n+\n%b\n" % (title.encode(), read.bases(), read.qualities))
                print(title, *read.marks(), file=truth)
                errors += read.errors()
                bases += read.span()
        if abs(errors / bases / profile.errors - 1) > 0.1:
            raise Unavailable(f"pbsim gave {errors / bases:.2%} errors where {profile.errors:.0%} were asked for")
        Path(f"{stem}.errors").write_text(f"{number + 1:,} reads of {bases / 1e6:.0f} Mbp, {errors / bases:.2%} errors")

    reads = bench.cached(f"{stem.name}.fq", write)
    bench.note(f"{reads.name}, simulated by pbsim", Path(f"{stem}.errors").read_text())
    return reads


def truths(reads: Path) -> dict[str, Truth]:
    found = {}
    with open(reads.with_suffix(".truth")) as lines:
        for name, *marks in map(str.split, lines):
            _, contig, _, _, strand = name.split("!")
            pairs = (mark.split(":") for mark in marks)
            found[name] = Truth(contig, strand == "-", [(int(offset), int(position)) for offset, position in pairs])
    return found
