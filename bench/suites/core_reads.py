"""Samples that `core` is given as reads: their distances, their statuses, and their cost beside mapping them."""

import random
from functools import partial
from pathlib import Path

from core_runs import assembly, our_distances, our_table, tammar_core
from evolution import read_fasta, variants, with_variants, write_fasta
from harness import TAMMAR, Bench, Command, Comparison, Word
from pbsim import Profile, Source, draw

DEPTH = 30
READ_LENGTH = 150
LONG_READ_LENGTH = 8000
NANOPORE = Profile("ont", 0.02, 0.005, "40:25:35")
SNPS_TO_SIBLING = 20

# For each species: the isolate, and another strain.
SPECIES = {"aureus": ("SAureus_USA300_FPR3757", "SAureus_N315"), "pylori": ("HPylori_SJM180", "HPylori_G27")}


def length_of(fasta: Path) -> int:
    return sum(map(len, read_fasta(fasta).values()))


def short_reads(bench: Bench, genome: Path, depth: int) -> list[Path]:
    def make(folder: Path) -> None:
        folder.mkdir(exist_ok=True)
        pairs = depth * length_of(genome) // (2 * READ_LENGTH)
        options: list[Word] = ["-N", pairs, "-1", READ_LENGTH, "-2", READ_LENGTH, "-e", "0.005", "-r", 0, "-S", 1]
        bench.run("wgsim", *options, genome, folder / "1.fq", folder / "2.fq")

    return sorted(bench.cached(f"pairs-{genome.stem}-{depth}x", make).iterdir())


def long_reads(bench: Bench, genome: Path) -> list[Path]:
    def make(path: Path) -> None:
        source = Source(genome, DEPTH * length_of(genome) // LONG_READ_LENGTH, LONG_READ_LENGTH)
        with open(path, "wb") as fastq:
            for number, read in enumerate(draw(bench, source, NANOPORE)):
                fastq.write(b"@r%d\n%s\n+\n%s\n" % (number, read.bases(), read.qualities))

    return [bench.cached(f"nanopore-{genome.stem}.fq", make)]


def mixture(bench: Bench, *parts: tuple[Path, int]) -> list[Path]:
    """The short reads of several genomes, each at its depth."""

    def join(mate: int, path: Path) -> None:
        bench.run("cat", *(short_reads(bench, genome, depth)[mate] for genome, depth in parts), stdout=path)

    name = "-".join(f"{genome.stem}-{depth}x" for genome, depth in parts)
    return [bench.cached(f"mixture-{name}-{mate}.fq", partial(join, mate)) for mate in range(2)]


def sibling_of(bench: Bench, isolate: Path) -> tuple[Path, int]:
    """Simulates a close relative of the isolate. Returns its FASTA and its true SNP distance."""
    rng, rate = random.Random(1), SNPS_TO_SIBLING / length_of(isolate)
    genome = read_fasta(isolate)
    snps = {name: list(variants(letters, rate, 0, 0.5, rng)) for name, letters in genome.items()}
    path = bench.cache / f"sibling-{isolate.stem}.fa"
    write_fasta(path, {name: with_variants(letters, snps[name]) for name, letters in genome.items()})
    return path, sum(map(len, snps.values()))


def as_options(samples: dict[str, list[Path]]) -> list[Word]:
    return [f"--reads={name}={','.join(map(str, files))}" for name, files in samples.items()]


def judge_statuses(bench: Bench, expected: dict[str, str]) -> None:
    statuses = {row[0]: row[7] for row in our_table(bench, "genomes.tsv")}
    clusters = {row[0]: row[1] for row in our_table(bench, "clusters.tsv")}
    for name, status in expected.items():
        others = list(clusters.values()).count(clusters[name]) - 1
        is_right = statuses[name] == status and (others > 0) == (status == "ok")
        bench.judge(f"status of {name}", f"{statuses[name]}, in a cluster with {others}; target {status}", is_right)


def distances(species: str, bench: Bench) -> None:
    isolate, far = (assembly(bench, name) for name in SPECIES[species])
    sibling, true_snps = sibling_of(bench, isolate)
    samples = {"with-long": long_reads(bench, isolate), "with-short": short_reads(bench, isolate, DEPTH)}
    for genomes in ([isolate, sibling], [far, isolate, sibling]):
        bench.run(*tammar_core(bench, genomes, *as_options(samples)).words)
        found = our_distances(bench)
        bench.note(f"on {genomes[0].stem}", f"the assemblies are {found[isolate.stem, sibling.stem]} apart")
        for name in samples:
            bench.at_most(f"{name}: SNPs to its assembly", found[isolate.stem, name], 0)
            bench.at_most(f"{name}: off its true {true_snps} SNPs", abs(found[sibling.stem, name] - true_snps), 2)
        judge_statuses(bench, dict.fromkeys(samples, "ok"))


def outliers(species: str, bench: Bench) -> None:
    isolate, far = (assembly(bench, name) for name in SPECIES[species])
    sibling, _ = sibling_of(bench, isolate)
    stranger = assembly(bench, next(strains[1] for other, strains in SPECIES.items() if other != species))
    samples = {
        "far-strains": mixture(bench, (isolate, 24), (far, 6)),
        "close-strains": mixture(bench, (isolate, 15), (sibling, 15)),
        "few": short_reads(bench, isolate, 3),
        "stranger": short_reads(bench, stranger, 6),
    }
    bench.run(*tammar_core(bench, [far, isolate, sibling], "--threshold", 50, *as_options(samples)).words)
    judge_statuses(bench, {"far-strains": "mixed", "close-strains": "mixed", "few": "thin", "stranger": "distant"})


def cost(bench: Bench) -> None:
    isolate, far = (assembly(bench, name) for name in SPECIES["aureus"])
    for kind, files in (("short", short_reads(bench, isolate, DEPTH)), ("long", long_reads(bench, isolate))):
        mapping = Command(f"tammar map, {kind} reads", [TAMMAR, "map", far, *files, "-t", bench.threads])
        mapped, called = bench.race(mapping, tammar_core(bench, [far], *as_options({"sample": files})))
        bench.at_most("time, over that of mapping", called.seconds / mapped.seconds, 1.5, "x")
        bench.note("CPU time, over that of mapping", f"{called.cpu_seconds / mapped.cpu_seconds:.2f}x")


COMPARISONS: dict[str, Comparison] = {
    **{species: partial(distances, species) for species in SPECIES},
    **{f"outliers-{species}": partial(outliers, species) for species in SPECIES},
    "cost": cost,
}
