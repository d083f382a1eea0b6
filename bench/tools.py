"""How tammar and its peers are called, and the indexes and inputs that they need."""

import gzip
import itertools
import shutil
from collections.abc import Sequence
from pathlib import Path

from harness import ROOT, TAMMAR, Bench, Command, Cost, Unavailable, Word

LAMBDA = ROOT / "test-genomes" / "lambda.fa"
PUBLIC_READ_SETS = (
    "ebola-G5012.3",
    "human-35bp-NA18507",
    "human-chr22-NA12878",
    "human-chrM-HG03706",
    "phix-SRR1377138",
    "sarscov2-ERR4145453",
)


def public(name: str) -> Path:
    """A file or folder of real data, kept beside the checkout because it has its own licence."""
    path = ROOT.parent / "shared" / "public" / name
    if not path.exists():
        raise Unavailable(f"{path} is missing")
    return path


def public_pairs(folder: str) -> list[Path]:
    return [public(f"{folder}/reads_{mate}.fq.gz") for mate in (1, 2)]


def public_read_set(bench: Bench, name: str) -> tuple[Path, list[Path]]:
    """The reference and the pairs of one of PUBLIC_READ_SETS. The reference is copied to give it a name of its own."""
    fasta = bench.cached(f"{name}.fa", lambda part: shutil.copyfile(public(f"reads/{name}/ref.fa"), part))
    return fasta, public_pairs(f"reads/{name}")


def letters(bench: Bench, fasta: Path) -> int:
    def count(part: Path) -> None:
        with open(fasta, "rb") as lines:
            part.write_text(str(sum(len(line.rstrip()) for line in lines if not line.startswith(b">"))))

    return int(bench.cached(f"{fasta.name}.letters", count).read_text())


def first_reads(bench: Bench, reads: Path, count: int) -> Path:
    def cut(part: Path) -> None:
        with gzip.open(reads, "rb") as source, gzip.open(part, "wb", compresslevel=6) as target:
            lines = itertools.islice(source, 4 * count)
            while chunk := b"".join(itertools.islice(lines, 100_000)):
                target.write(chunk)

    return bench.cached(f"first{count}-{reads.name}", cut)


def pairs(bench: Bench, name: str) -> list[Path]:
    mates = [bench.input(f"{name}_{mate}.fq.gz") for mate in (1, 2)]
    return [first_reads(bench, reads, 500_000) for reads in mates] if name == "chrX70_150" else mates


def index_path(bench: Bench, fasta: Path) -> Path:
    return bench.cache / f"{fasta.name}.tammar"


def tammar_indexing(bench: Bench, fasta: Path, *options: Word) -> Command:
    label = " ".join(["tammar index", fasta.name, *map(str, options)])
    return Command(label, [TAMMAR, "index", fasta, "-o", index_path(bench, fasta), "-t", bench.threads, *options])


def minimap2_indexing(bench: Bench, fasta: Path, target: Path) -> Command:
    return Command(f"minimap2 -x sr -d {fasta.name}", ["minimap2", "-x", "sr", "-t", bench.threads, "-d", target, fasta])


def cost_per_base(bench: Bench, fasta: Path, limit: float, *options: Word, runs: int | None = None) -> Cost:
    """Judges the time that indexing takes a base against that of chrX70.fa."""
    baseline = bench.input("chrX70.fa")
    usual, cost = bench.race(tammar_indexing(bench, baseline), tammar_indexing(bench, fasta, *options), runs=runs)
    ratio = (cost.seconds / letters(bench, fasta)) / (usual.seconds / letters(bench, baseline))
    bench.at_most("time a base, over that of chrX70.fa", ratio, limit, "x")
    return cost


def tammar_index(bench: Bench, fasta: Path) -> Path:
    """The cached index, built anew if this version of tammar cannot open it."""
    index = index_path(bench, fasta)
    try:
        bench.run(TAMMAR, "info", index)
    except Unavailable:
        bench.run(*tammar_indexing(bench, fasta).words)
    return index


def compact_index(bench: Bench, fasta: Path) -> Path:
    words: list[Word] = [TAMMAR, "index", "--compact", fasta, "-t", bench.threads, "-o"]
    return bench.cached(f"{fasta.name}.compact.tammar", lambda part: bench.run(*words, part))


def minimap2_index(bench: Bench, fasta: Path) -> Path:
    return bench.cached(f"{fasta.name}.mmi", lambda part: bench.run(*minimap2_indexing(bench, fasta, part).words))


def bwa_index(bench: Bench, fasta: Path) -> Path:
    prefix = bench.cache / f"{fasta.name}.bwa"
    bench.cached(f"{prefix.name}.done", lambda part: bench.run("bwa", "index", "-p", prefix, fasta, stdout=part))
    return prefix


def tammar_map(bench: Bench, fasta: Path, reads: Sequence[Path], output: Path, *options: Word) -> Command:
    """The format is that of the output's extension; like its peers, tammar writes to standard output."""
    kind = output.suffix[1:]
    words = [TAMMAR, "map", tammar_index(bench, fasta), *reads, "-t", bench.threads, "--format", kind, *options]
    return Command(f"tammar map {fasta.name}, {kind}", words, output)


def minimap2_map(bench: Bench, fasta: Path, reads: Sequence[Path]) -> Command:
    words: list[Word] = ["minimap2", "-ax", "sr", "-t", bench.threads, minimap2_index(bench, fasta), *reads]
    return Command("minimap2 -ax sr", words, bench.cache / "minimap2.sam")


def bwa_alignments(bench: Bench, fasta: Path, reads: Sequence[Path]) -> Path:
    """bwa mem's SAM, cached, as it is the yardstick for accuracy and not for time."""

    def align(part: Path) -> None:
        bench.race(Command("bwa mem", ["bwa", "mem", "-t", bench.threads, bwa_index(bench, fasta), *reads], part), runs=1)

    return bench.cached(f"{reads[0].name}.{len(reads)}.bwa.sam", align)


def both_alignments(bench: Bench, fasta: Path, reads: Sequence[Path], *options: str) -> tuple[Path, Path]:
    """The SAM of tammar map and of bwa mem, with the same options. A FASTA with bwa's index beside it may have an .alt."""
    has_indexes = fasta.with_name(f"{fasta.name}.bwt").exists()

    def bwa(part: Path) -> None:
        prefix = fasta if has_indexes else bwa_index(bench, fasta)
        bench.run("bwa", "mem", "-t", bench.threads, *options, prefix, *reads, stdout=part)

    name = "-".join([fasta.name, reads[0].parent.name, reads[0].name, str(len(reads)), *options])
    ours = bench.cache / f"{name}.tammar.sam"
    reference = fasta if has_indexes else tammar_index(bench, fasta)
    bench.run(TAMMAR, "map", "-t", bench.threads, *options, reference, *reads, stdout=ours)
    return ours, bench.cached(f"{name}.bwa.sam", bwa)


def speed_against_minimap2(bench: Bench, fasta: Path, reads: Sequence[Path], target: float) -> Path:
    """Judges the speed of mapping, and returns tammar's SAM."""
    sam = bench.cache / "tammar.sam"
    ours, theirs = bench.race(tammar_map(bench, fasta, reads, sam), minimap2_map(bench, fasta, reads))
    bench.at_least("speed, over that of minimap2", theirs.seconds / ours.seconds, target, "x")
    return sam
