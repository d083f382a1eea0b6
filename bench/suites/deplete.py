"""Host removal: its speed beside kraken2, and the host that is left and the other reads that are lost beside aligners.

An aligner is taken to remove a read, or a pair, if it maps any part of it.
"""

import gzip
import itertools
import json
import random
import tempfile
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from pathlib import Path

from harness import ROOT, TAMMAR, Bench, Command, Comparison, Unavailable, Word
from long_mappers import minimap2_long
from pbsim import CLR, HIFI, ONT, Profile, Source, simulated
from tools import first_reads, minimap2_index, tammar_index

PUBLIC = ROOT.parent / "shared/public"
TIMED_PAIRS = 1_000_000
SAMPLED_PAIRS = 20_000
UNMAPPED = 4

Reads = Callable[[Bench], Sequence[Path]]


def human(bench: Bench) -> Path:
    """chrX70, and the piece of chr20 that the real reads are from."""
    return bench.input("real/human.fa")


def public(name: str) -> Path:
    if not (PUBLIC / name).exists():
        raise Unavailable(f"{PUBLIC / name} is missing")
    return PUBLIC / name


def real_pairs(folder: str, _: Bench) -> list[Path]:
    return [public(f"{folder}/reads_{mate}.fq.gz") for mate in (1, 2)]


def sampled_pairs(name: str, bench: Bench) -> list[Path]:
    return [first_reads(bench, bench.input(f"{name}_{mate}.fq.gz"), SAMPLED_PAIRS) for mate in (1, 2)]


def wgsim_pairs(bench: Bench, fasta: Path, pairs: int, length: int, errors: float) -> list[Path]:
    """The errors are substitutions. The sample also differs from its genome at a base in 1,000, by indels too."""
    mates = [bench.cache / f"{fasta.name}-{pairs}x{length}-{errors}_{mate}.fq" for mate in (1, 2)]
    words: list[Word] = ["wgsim", "-S", 1, "-N", pairs, "-1", length, "-2", length, "-e", str(errors), "-d", 400, fasta]
    bench.cached(mates[0].name, lambda part: bench.run(*words, part, mates[1]))
    return mates


def records(reads: Path) -> Iterator[bytes]:
    with gzip.open(reads) if reads.suffix == ".gz" else open(reads, "rb") as lines:
        while record := b"".join(itertools.islice(lines, 4)):
            yield record


def mixture(bench: Bench, host_percent: int) -> list[Path]:
    """Pairs of 150 bases from chrX70 and from 16 bacteria, at random, as plain FASTQ."""

    def mix(mate: int, part: Path) -> None:
        host = records(bench.input(f"chrX70_150_{mate + 1}.fq.gz"))
        others = records(wgsim_pairs(bench, bench.input("bact16.fa"), TIMED_PAIRS, 150, 0.005)[mate])
        lots = random.Random(1)
        with open(part, "wb") as out:
            out.writelines(next(host if 100 * lots.random() < host_percent else others) for _ in range(TIMED_PAIRS))

    return [bench.cached(f"host{host_percent}_{mate + 1}.fq", partial(mix, mate)) for mate in (0, 1)]


def kraken2_database(bench: Bench, fasta: Path) -> Path:
    """Of the host alone, unmasked, in a taxonomy of two nodes."""

    def build(part: Path) -> None:
        (part / "taxonomy").mkdir(parents=True, exist_ok=True)
        (part / "taxonomy/nodes.dmp").write_text("1\t|\t1\t|\tno rank\t|\n2\t|\t1\t|\tspecies\t|\n")
        names = (f"{taxon}\t|\t{name}\t|\t\t|\tscientific name\t|\n" for taxon, name in ((1, "root"), (2, "host")))
        (part / "taxonomy/names.dmp").write_text("".join(names))
        labelled = part / "host.fa"
        bench.run("seqkit", "replace", "-p", ".+", "-r", "contig{nr}|kraken:taxid|2", fasta, stdout=labelled)
        bench.run("kraken2-build", "--db", part, "--no-masking", "--add-to-library", labelled)
        bench.run("kraken2-build", "--db", part, "--threads", bench.threads, "--build")
        bench.run("kraken2-build", "--db", part, "--clean")
        labelled.unlink()

    return bench.cached(f"{fasta.name}.kraken2", build)


def speed(host_percent: int, bench: Bench) -> None:
    host, reads = human(bench), mixture(bench, host_percent)
    with tempfile.TemporaryDirectory(dir=bench.cache) as folder:
        tammar: list[Word] = [TAMMAR, "deplete", tammar_index(bench, host), *reads, "-t", bench.threads]
        kraken2: list[Word] = ["kraken2", "--db", kraken2_database(bench, host), "--threads", bench.threads]
        ours, theirs = bench.race(
            Command("tammar deplete", [*tammar, "-o", f"{folder}/tammar_1.fq", "--out2", f"{folder}/tammar_2.fq"]),
            Command(
                "kraken2 --unclassified-out",
                [*kraken2, "--output", "-", "--unclassified-out", f"{folder}/kraken2#.fq", "--paired", *reads],
            ),
        )
    bench.at_least("speed, over that of kraken2", theirs.seconds / ours.seconds, 2, "x")


def depleted(bench: Bench, host: Path, reads: Sequence[Path]) -> tuple[int, int]:
    """The reads, and those that tammar keeps. A pair counts once."""
    stats = bench.cache / "deplete.json"
    bench.run(TAMMAR, "deplete", tammar_index(bench, host), *reads, "-t", bench.threads, "--stats", stats)
    counts = json.loads(stats.read_text())
    return counts["reads"] // len(reads), counts["kept"] // len(reads)


def unmapped(bench: Bench, name: str, words: Callable[[], Sequence[Word]]) -> int:
    """The reads or pairs of which an aligner maps nothing. The count is made once."""

    def count(part: Path) -> None:
        bench.run(*words(), stdout=part)
        with open(part, "rb") as sam:
            rows = (line.split(b"\t", 2) for line in sam if not line.startswith(b"@"))
            reads = itertools.groupby(rows, key=lambda row: row[0].removesuffix(b"/1").removesuffix(b"/2"))
            left = sum(all(int(row[1]) & UNMAPPED for row in rows_of_read) for _, rows_of_read in reads)
        part.write_text(str(left))

    return int(bench.cached(f"{name}.unmapped", count).read_text())


def bowtie2(bench: Bench, host: Path, reads: Sequence[Path]) -> list[Word]:
    index = bench.cache / f"{host.name}.bowtie2"
    bench.cached(f"{index.name}.done", lambda part: bench.run("bowtie2-build", "-q", host, index, stdout=part))
    files: list[Word] = ["-U", reads[0]] if len(reads) == 1 else ["-1", reads[0], "-2", reads[1]]
    return ["bowtie2", "--very-sensitive", "--reorder", "-p", bench.threads, "-x", index, *files]


def minimap2(bench: Bench, host: Path, reads: Sequence[Path], preset: str) -> list[Word]:
    if preset == "sr":
        return ["minimap2", "-ax", "sr", "-t", bench.threads, minimap2_index(bench, host), *reads]
    return [*minimap2_long(bench, host, preset), *reads]


def kept_by_peers(bench: Bench, host: Path, reads: Sequence[Path], preset: str) -> dict[str, int]:
    name = f"{host.name}-{reads[0].parent.name}-{reads[0].name}-{len(reads)}"
    peers = {"minimap2": partial(minimap2, bench, host, reads, preset)}
    if preset == "sr":
        peers["bowtie2"] = partial(bowtie2, bench, host, reads)
    return {peer: unmapped(bench, f"{name}.{peer}", words) for peer, words in peers.items()}


def judge_left(bench: Bench, what: str, host: Path, reads: Sequence[Path], preset: str = "sr") -> None:
    total, left = depleted(bench, host, reads)
    peers = kept_by_peers(bench, host, reads, preset)
    theirs = ", ".join(f"{peer} {count:,}" for peer, count in peers.items())
    bench.judge(f"host {what} left, of {total:,}", f"{left:,}, target at most {theirs}", left <= min(peers.values()))


def judge_lost(bench: Bench, what: str, reads: Sequence[Path], one_in: int, preset: str | None = None) -> None:
    """With a preset, the peers' losses are noted too."""
    total, kept = depleted(bench, human(bench), reads)
    bench.at_most(f"{what} lost, of {total:,}", total - kept, total / one_in)
    if preset:
        peers = kept_by_peers(bench, human(bench), reads, preset)
        bench.note("  by the peers", ", ".join(f"{peer} {total - count:,}" for peer, count in peers.items()))


def short_left(pairs: Reads, bench: Bench) -> None:
    mates = pairs(bench)
    judge_left(bench, "pairs", human(bench), mates)
    judge_left(bench, "single reads", human(bench), mates[1:])


def noisy_pairs(length: int, errors: float, bench: Bench) -> list[Path]:
    return wgsim_pairs(bench, human(bench), SAMPLED_PAIRS, length, errors)


def long_left(profile: Profile, bench: Bench) -> None:
    host = bench.input("chrX70.fa")
    reads = simulated(bench, "deplete-chrX70", profile, [Source(host, 3000, length=3000)])
    judge_left(bench, "reads", host, [reads], profile.preset)
    starts = bench.cached(
        f"starts-{reads.name}", lambda part: bench.run("seqkit", "subseq", "-r", "1:300", reads, stdout=part)
    )
    judge_left(bench, "reads cut to 300 bases", host, [starts], profile.preset)


def real_long_left(name: str, preset: str, bench: Bench) -> None:
    """The genome that the reads are from stands in for a host."""
    judge_left(bench, "reads", bench.input(f"real/{name}.fa"), [bench.input(f"real/{name}.fq")], preset)


def short_lost(pairs: Reads, one_in: int, bench: Bench) -> None:
    mates = pairs(bench)
    judge_lost(bench, "pairs", mates, one_in, "sr")
    judge_lost(bench, "single reads", mates[1:], one_in)


def foreign_pairs(genome: str, bench: Bench) -> list[Path]:
    return wgsim_pairs(bench, bench.input(genome), 5 * SAMPLED_PAIRS, 150, 0.005)


def long_lost(genome: str, one_in: int, bench: Bench) -> None:
    for profile in (HIFI, ONT):
        reads = simulated(bench, f"deplete-{genome}", profile, [Source(bench.input(genome), 10_000, length=3000)])
        judge_lost(bench, "reads", [reads], one_in, profile.preset)


def real_long_lost(name: str, preset: str, bench: Bench) -> None:
    """Only the reads that minimap2 maps to their own genome count, as a real run also has human contaminants."""

    def select(part: Path) -> None:
        sam = part.with_suffix(".sam")
        bench.run(
            *minimap2(bench, bench.input(f"real/{name}.fa"), [bench.input(f"real/{name}.fq")], preset), stdout=sam
        )
        bench.run("samtools", "fastq", "-F", "0x904", sam, stdout=part)
        sam.unlink()

    judge_lost(bench, "reads", [bench.cached(f"mapped-{name}.fq", select)], 10_000, preset)


HOST_PAIRS: dict[str, Reads] = {
    "NA12878": partial(real_pairs, "human/NA12878"),
    "HG002": partial(real_pairs, "human/HG002"),
    "150": partial(sampled_pairs, "chrX70_150"),
    "100": partial(sampled_pairs, "chrX70_100"),
    "36": partial(sampled_pairs, "chrX70_36"),
    "diverged": partial(sampled_pairs, "chrX70_div"),
    "noisy-150": partial(noisy_pairs, 150, 0.06),
    "noisy-75": partial(noisy_pairs, 75, 0.04),
}
OTHER_PAIRS: dict[str, tuple[Reads, int]] = {
    "bacteria": (partial(foreign_pairs, "bact16.fa"), 10_000),
    "ebola": (partial(real_pairs, "reads/ebola-G5012.3"), 10_000),
    "sars-cov-2": (partial(real_pairs, "reads/sarscov2-ERR4145453"), 10_000),
    "falciparum": (partial(foreign_pairs, "pfal.fa"), 1000),
}
REAL_LONG_READS = {"ultralong": "ont", "lambda": "ont", "clr": "clr"}

COMPARISONS: dict[str, Comparison] = {
    **{f"speed-{percent}": partial(speed, percent) for percent in (1, 90)},
    **{f"left-{name}": partial(short_left, pairs) for name, pairs in HOST_PAIRS.items()},
    **{f"left-{profile.preset}": partial(long_left, profile) for profile in (HIFI, ONT, CLR)},
    **{f"left-real-{name}": partial(real_long_left, name, preset) for name, preset in REAL_LONG_READS.items()},
    **{f"lost-{name}": partial(short_lost, pairs, one_in) for name, (pairs, one_in) in OTHER_PAIRS.items()},
    "lost-long-bacteria": partial(long_lost, "bact16.fa", 10_000),
    "lost-long-falciparum": partial(long_lost, "pfal.fa", 1000),
    **{f"lost-real-{name}": partial(real_long_lost, name, preset) for name, preset in REAL_LONG_READS.items()},
}
