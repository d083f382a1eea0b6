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


def shared_file(name: str) -> Path:
    """A file in the folder `shared` beside the checkout."""
    path = ROOT.parent / "shared" / name
    if not path.exists():
        raise Unavailable(f"{path} is missing")
    return path


def public(name: str) -> Path:
    """Real data, which is kept outside the checkout because it has its own licence."""
    return shared_file(f"public/{name}")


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


def repeated(bench: Bench, reads: Path, times: int) -> Path:
    """Gzipped reads, concatenated with themselves."""
    name = f"{times}x-{reads.parent.name}-{reads.name}"
    return bench.cached(name, lambda part: bench.run("cat", *[reads] * times, stdout=part))


def pairs(bench: Bench, name: str) -> list[Path]:
    """Both files of a set of make-data. Of chrX70_150, only the first 500,000 pairs."""
    mates = [bench.input(f"{name}_{mate}.fq.gz") for mate in (1, 2)]
    return [first_reads(bench, reads, 500_000) for reads in mates] if name == "chrX70_150" else mates


def index_path(bench: Bench, fasta: Path) -> Path:
    return bench.cache / f"{fasta.name}.tammar"


def tammar_indexing(bench: Bench, fasta: Path, *options: Word) -> Command:
    label = " ".join(["tammar index", fasta.name, *map(str, options)])
    index = index_path(bench, fasta)
    return Command(label, [TAMMAR, "index", fasta, "-o", index, "-t", bench.threads, *options], output=index)


def minimap2_indexing(bench: Bench, fasta: Path, target: Path) -> Command:
    words: list[Word] = ["minimap2", "-x", "sr", "-t", bench.threads, "-d", target, fasta]
    return Command(f"minimap2 -x sr -d {fasta.name}", words, output=target)


def cost_per_base(bench: Bench, fasta: Path, limit: float, *options: Word, runs: int | None = None) -> Cost:
    """Judges the indexing time per base, as a multiple of that of chrX70.fa."""
    baseline = bench.input("chrX70.fa")
    usual, cost = bench.race(tammar_indexing(bench, baseline), tammar_indexing(bench, fasta, *options), runs=runs)
    ratio = (cost.seconds / letters(bench, fasta)) / (usual.seconds / letters(bench, baseline))
    bench.at_most("time per base, over that of chrX70.fa", ratio, limit, "x")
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


def on_compact_index(bench: Bench, fasta: Path, command: Command) -> Command:
    """The same call of tammar, on the compact index in place of the full one."""
    words = [TAMMAR, command.words[1], compact_index(bench, fasta), *command.words[3:]]
    return Command(f"{command.label}, compact", words, bench.cache / "compact.out")


def minimap2_index(bench: Bench, fasta: Path) -> Path:
    return bench.cached(f"{fasta.name}.mmi", lambda part: bench.run(*minimap2_indexing(bench, fasta, part).words))


def bwa_index(bench: Bench, fasta: Path) -> Path:
    prefix = bench.cache / f"{fasta.name}.bwa"
    bench.cached(f"{prefix.name}.done", lambda part: bench.run("bwa", "index", "-p", prefix, fasta, stdout=part))
    return prefix


def tammar_map(bench: Bench, fasta: Path, reads: Sequence[Path], output: Path, *options: Word) -> Command:
    """The output's extension gives the format. Like its peers, tammar writes to standard output."""
    kind = output.suffix[1:]
    words = [TAMMAR, "map", tammar_index(bench, fasta), *reads, "-t", bench.threads, "--format", kind, *options]
    return Command(f"tammar map {fasta.name}, {kind}", words, output)


def both_alignments(bench: Bench, fasta: Path, reads: Sequence[Path], *options: str) -> tuple[Path, Path]:
    """The SAM of tammar map, made afresh, and that of bwa mem, made once. Both get the same options.

    A FASTA that has bwa's index beside it is used in place, so that both mappers see its .alt file.
    """
    has_indexes = fasta.with_name(f"{fasta.name}.bwt").exists()

    def bwa(part: Path) -> None:
        prefix = fasta if has_indexes else bwa_index(bench, fasta)
        bench.run("bwa", "mem", "-t", bench.threads, *options, prefix, *reads, stdout=part)

    name = "-".join([fasta.name, reads[0].parent.name, reads[0].name, str(len(reads)), *options])
    ours = bench.cache / f"{name}.tammar.sam"
    reference = fasta if has_indexes else tammar_index(bench, fasta)
    bench.run(TAMMAR, "map", "-t", bench.threads, *options, reference, *reads, stdout=ours)
    return ours, bench.cached(f"{name}.bwa.sam", bwa)
