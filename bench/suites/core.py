"""`core` against Parsnp, `markers` against BLAST, and how `core` and `shared` grow with the genomes."""

import itertools
import random
import re
import statistics
from functools import partial
from pathlib import Path

from core_runs import our_distances, parsnp, parsnp_distances, tammar_core
from evolution import diverged, read_fasta, rearranged, reverse_complement, write_fasta
from harness import TAMMAR, Bench, Command, Comparison, Word

OUTBREAK_BASES = 3_000_000
CHANGES_A_GENERATION = 20
CONTIGS = 60
FAR_SNPS = 5000


def finished_strains(bench: Bench, species: str) -> list[Path]:
    return sorted(file for file in bench.input("assemblies").glob(f"{species}_*.fa") if "contigs" not in file.name)


def outbreak(bench: Bench, size: int) -> list[Path]:
    """Simulates a finished ancestor, and drafts that each descend from one of the previous twenty genomes."""

    def make(folder: Path) -> None:
        folder.mkdir(exist_ok=True)
        rng = random.Random(1)
        (letters,) = read_fasta(bench.input("ecoli.fa")).values()
        parents = [letters[:OUTBREAK_BASES]]
        write_fasta(folder / "g0000.fa", {"ancestor": parents[0]})
        for number in range(1, size):
            child = diverged(rng.choice(parents), CHANGES_A_GENERATION / OUTBREAK_BASES, rng)
            parents = [*parents[-19:], child]
            write_fasta(folder / f"g{number:04}.fa", draft(rearranged(child, 1, rng), rng))

    return sorted(bench.cached(f"outbreak{size}", make).iterdir())


def draft(letters: bytes, rng: random.Random) -> dict[str, bytes]:
    cuts = [0, *sorted(rng.sample(range(1, len(letters)), CONTIGS - 1)), len(letters)]
    pieces = [letters[start:end] for start, end in itertools.pairwise(cuts)]
    rng.shuffle(pieces)
    return {f"c{n}": reverse_complement(piece) if rng.random() < 0.5 else piece for n, piece in enumerate(pieces)}


def race_parsnp(bench: Bench, genomes: list[Path]) -> None:
    """Parsnp runs once."""
    (ours,) = bench.race(tammar_core(bench, genomes))
    (theirs,) = bench.race(parsnp(bench, genomes), runs=1)
    bench.at_least("speed, over that of Parsnp", theirs.seconds / ours.seconds, 10, "x")


def strains(species: str, bench: Bench) -> None:
    genomes = finished_strains(bench, species)
    race_parsnp(bench, genomes)
    length = sum(map(len, read_fasta(genomes[0]).values()))
    ranges = (line.split("\t") for line in (bench.cache / "core/core.bed").read_text().splitlines())
    ours = sum(int(row[2]) - int(row[1]) for row in ranges)
    blocks = re.findall(r"(?m)^> ?1:(\d+)-(\d+)", (bench.cache / "parsnp/parsnp.xmfa").read_text())
    theirs = sum(int(end) - int(start) + 1 for start, end in blocks)
    bench.at_least("core (Parsnp's, less 1 point)", 100 * ours / length, 100 * theirs / length - 1, "%")
    found, expected = our_distances(bench), parsnp_distances(bench)
    far = [pair for pair, snps in expected.items() if snps >= FAR_SNPS]
    bench.at_least("least share of Parsnp's far distances", min(100 * found[p] / expected[p] for p in far), 94, "%")
    # Parsnp counts only the sites that all genomes have.
    bench.run(*tammar_core(bench, genomes, "--in", "100%").words)
    strict = our_distances(bench)
    correlation = statistics.correlation([strict[pair] for pair in expected], list(expected.values()))
    bench.at_least("correlation with Parsnp's, with --in 100%", correlation, 0.99)


def fifty(bench: Bench) -> None:
    race_parsnp(bench, outbreak(bench, 50))


def thousand(bench: Bench) -> None:
    genomes = outbreak(bench, 1000)
    few, many = bench.race(*(tammar_core(bench, genomes[:size], "--memory", "2G") for size in (100, 1000)), runs=1)
    bench.at_most("time for 1,000, over that for 100", many.seconds / few.seconds, 10, "x")
    bench.at_most("memory for 1,000", many.peak_bytes / 1e9, 2, " GB")


def far_apart(bench: Bench) -> None:
    """Each genome is 2% from their ancestor, so nearly every position is a SNP site."""

    def make(folder: Path) -> None:
        folder.mkdir(exist_ok=True)
        rng = random.Random(1)
        (letters,) = read_fasta(bench.input("ecoli.fa")).values()
        for number in range(200):
            write_fasta(folder / f"g{number:03}.fa", {"chromosome": diverged(letters[:OUTBREAK_BASES], 0.02, rng)})

    genomes = sorted(bench.cached("far-apart", make).iterdir())
    (cost,) = bench.race(tammar_core(bench, genomes, "--memory", "2G"), runs=1)
    bench.at_most("memory for 200 that are 4% apart", cost.peak_bytes / 1e9, 2, " GB")


def markers(species: str, bench: Bench) -> None:
    """BLAST, at its most sensitive, must find no copy of any target's allele of a marker in the neighbours."""
    genomes = finished_strains(bench, species)
    targets, neighbours = genomes[:2], genomes[2:]
    table, queries, hits = (bench.cache / f"markers.{suffix}" for suffix in ("tsv", "fa", "blast"))
    words: list[Word] = [TAMMAR, "markers", "--targets", *targets, "--neighbours", *neighbours, "-t", bench.threads]
    bench.race(Command("tammar markers", words, table), runs=1)
    letters = {target.stem: read_fasta(target) for target in targets}
    rows = [line.split("\t") for line in table.read_text().splitlines()[1:]]
    write_fasta(queries, {f"m{n}": letters[r[2]][r[3]][int(r[4]) - 1 : int(r[5])] for n, r in enumerate(rows)})
    near = 0
    for neighbour in neighbours:
        blast: list[Word] = ["blastn", "-task", "blastn", "-word_size", 7, "-dust", "no", "-evalue", 100]
        bench.run(*blast, "-query", queries, "-subject", neighbour, "-outfmt", "6 length nident", stdout=hits)
        sizes = (tuple(map(int, line.split())) for line in hits.read_text().splitlines())
        near += sum(length >= 50 and same >= 0.8 * length for length, same in sizes)
    bench.judge("near copies that BLAST finds", f"{near} of {len(rows)} spellings, target 0", bool(rows) and not near)


def soft_core(bench: Bench) -> None:
    """With --in 95%, `shared` indexes 1 of 10 genomes as a pivot, and 6 of 100."""
    genomes = outbreak(bench, 1000)
    words: list[Word] = [TAMMAR, "shared", "--in", "95%", "--regions", "-t", bench.threads]
    calls = (Command(f"tammar shared, {size} genomes", [*words, *genomes[:size]]) for size in (10, 100))
    few, many = bench.race(*calls, runs=1)
    bench.at_most("time for 100, over that for 10", many.seconds / few.seconds, 10 * 6, "x")
    bench.note("memory a base of the pivots", f"{many.peak_bytes / (6 * OUTBREAK_BASES):.1f} bytes, the JVM included")


COMPARISONS: dict[str, Comparison] = {
    "aureus": partial(strains, "SAureus"),
    "pylori": partial(strains, "HPylori"),
    "fifty": fifty,
    "thousand": thousand,
    "far-apart": far_apart,
    "markers-aureus": partial(markers, "SAureus"),
    "markers-pylori": partial(markers, "HPylori"),
    "soft-core": soft_core,
}
