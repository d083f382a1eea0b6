"""Whether the SNPs of `core` are real: on simulated outbreaks, on one genome given twice, and on real SARS-CoV-2."""

import itertools
import lzma
import os
import random
import re
import tempfile
from functools import partial
from pathlib import Path

from core_runs import assembly, our_distances, our_table, parsnp, parsnp_distances, tammar_core
from evolution import read_fasta, reverse_complement, write_fasta
from harness import Bench, Comparison
from tools import shared_file

SEEDS = [int(seed) for seed in os.environ.get("BENCH_SEEDS", "101 102 103").split()]

# For each species: a finished genome, its real draft, and another strain.
SPECIES = {
    "aureus": ("SAureus_USA300_FPR3757", "SAureus_usa300_contigs", "SAureus_N315"),
    "pylori": ("HPylori_SJM180", "HPylori_SJM180_contigs", "HPylori_G27"),
    "coli": ("EColi_MG1655-K12", "EColi_mg1655_contigs", "EColi_DH1"),
    "cholerae": ("VCholerae_H1", "VCholerae_h1_contigs", "VCholerae_O395"),
}


def grow(bench: Bench, ancestor: Path, *settings: str) -> Path:
    name = "-".join(["outbreak", ancestor.stem, *settings])
    return bench.cached(name, lambda folder: bench.run(shared_file("bench/outbreak"), ancestor, folder, *settings))


def judge_outbreaks(bench: Bench, reference: Path, folders: list[Path], least_kept: float) -> None:
    """One SNP on a long branch is several percent of an outbreak, so the share kept is averaged over the seeds."""
    excess, kept = [], []
    for folder in folders:
        bench.run(*tammar_core(bench, [reference, *sorted(folder.glob("isolate*.fa"))]).words)
        score = bench.cache / "score.txt"
        bench.run(
            shared_file("bench/score-distances"), folder / "truth.tsv", bench.cache / "core/distances.tsv", stdout=score
        )
        figures = dict(word.split("=") for word in score.read_text().split())
        excess.append(int(figures["worst_excess"]))
        kept.append(float(figures["recovered"].rstrip("%")))
    bench.at_most(f"worst excess on {reference.stem}", max(excess), 1)
    bench.at_least(f"true distance kept, of {kept}", sum(kept) / len(kept), least_kept, "%")


def outbreaks(species: str, bench: Bench) -> None:
    ancestor, _, far = (assembly(bench, name) for name in SPECIES[species])
    folders = [grow(bench, ancestor, f"seed={seed}") for seed in SEEDS]
    judge_outbreaks(bench, ancestor, folders, 95)
    judge_outbreaks(bench, far, folders, 80)


def plasmids(bench: Bench) -> None:
    """Twenty plasmids of 4 to 30 kb, built from random sequence and eight shared modules up to 3% diverged."""

    def make(path: Path) -> None:
        rng = random.Random(1)
        genome = read_fasta(assembly(bench, SPECIES["pylori"][0]))
        modules = [rng.choices(b"ACGT", k=rng.randint(500, 4000)) for _ in range(8)]
        for number in range(20):
            letters = bytearray()
            for module in rng.sample(modules, rng.randint(1, 5)):
                rate = rng.choice([0, 0.002, 0.01, 0.03])
                letters += bytes(rng.choices(b"ACGT", k=rng.randint(3000, 4000)))
                letters += bytes(rng.choice(b"ACGT") if rng.random() < rate else base for base in module)
            genome[f"plasmid{number}"] = bytes(letters)
        write_fasta(path, genome)

    ancestor = bench.cached("plasmids.fa", make)
    genome = read_fasta(ancestor)
    fewer = bench.cached("fewer-plasmids.fa", lambda path: write_fasta(path, dict(list(genome.items())[:-2])))
    folders = [grow(bench, ancestor, f"seed={seed}") for seed in SEEDS]
    judge_outbreaks(bench, ancestor, folders, 95)
    judge_outbreaks(bench, fewer, folders, 80)


def imported(bench: Bench) -> None:
    ancestor = assembly(bench, SPECIES["aureus"][0])
    folder = grow(bench, ancestor, f"seed={SEEDS[0]}", "imported=20000")
    rows = [line.split("\t") for line in (folder / "snps.tsv").read_text().splitlines() if "\timport\t" in line]
    contig, taker, planted = rows[0][0], rows[0][5], [int(row[1]) for row in rows]
    bench.run(*tammar_core(bench, [ancestor, *sorted(folder.glob("isolate*.fa"))]).words)
    stretches = our_table(bench, "dense.bed")
    ours = [(int(row[1]) + 1, int(row[2])) for row in stretches if (row[0], row[3]) == (contig, taker)]
    bench.at_least("the import's SNPs in dense.bed", share_within(planted, ours), 90, "%")
    bench.at_most("other rows in dense.bed", len(stretches) - len(ours), 0)

    contigs = read_fasta(ancestor)
    offset = sum(len(contigs[name]) for name in itertools.takewhile(lambda name: name != contig, contigs))
    with tempfile.TemporaryDirectory(dir=bench.cache) as work:
        bench.run("gzip", "-dc", bench.cache / "core/alignment.fa.gz", stdout=Path(work, "all.fa"))
        bench.run("env", "-C", work, "run_gubbins", "--prefix", "found", "--iterations", 2, "all.fa")
        lines = Path(work, "found.recombination_predictions.gff").read_text().splitlines()
    features = [line.split("\t") for line in lines if taker in line]
    theirs = [(int(row[3]) - offset, int(row[4]) - offset) for row in features]
    bench.at_least("the import's SNPs in what Gubbins finds", share_within(planted, theirs), 90, "%")


def share_within(positions: list[int], ranges: list[tuple[int, int]]) -> float:
    return 100 * sum(any(first <= at <= last for first, last in ranges) for at in positions) / len(positions)


def same_genome(species: str, bench: Bench) -> None:
    original, draft, far = (assembly(bench, name) for name in SPECIES[species])
    genome = read_fasta(original)
    turned = {name: reverse_complement(letters) for name, letters in genome.items()}
    opened = {name: letters[len(letters) // 3 :] + letters[: len(letters) // 3] for name, letters in genome.items()}
    forms = [bench.cache / f"form-{name}.fa" for name in ("plain", "turned", "opened")]
    for path, form in zip(forms, (genome, turned, opened), strict=True):
        write_fasta(path, form)
    for reference in sorted(original.parent.glob(f"{original.stem.partition('_')[0]}_*.fa")):
        bench.run(*tammar_core(bench, [reference, *forms]).words)
        found = our_distances(bench)
        pairs = itertools.combinations(sorted(form.stem for form in forms), 2)
        bench.at_most(f"SNPs between its forms on {reference.stem}", max(found[pair] for pair in pairs), 0)

    bench.run(*tammar_core(bench, [far, original, draft]).words)
    bench.run(*parsnp(bench, [far, original, draft]).words)
    first, second = sorted([original.stem, draft.stem])
    bench.at_most(
        "SNPs to its draft (Parsnp's, and 2)",
        our_distances(bench)[first, second],
        parsnp_distances(bench)[first, second] + 2,
    )


def calls_of_minimap2(paf: Path) -> dict[str, dict[str, int]]:
    """For each genome and each of ACGT, a bit set of the reference positions where the genome has that base."""
    (reference,) = read_fasta(shared_file("public/cohorts/sars-cov-2-reference.fa")).values()
    rows: dict[str, bytearray] = {}
    for line in paf.read_text().splitlines():
        cells = line.split("\t")
        row, at = rows.setdefault(cells[0], bytearray(b"N" * len(reference))), int(cells[7])
        for kind, text in re.findall(r"([:*+-])(\w+)", line.partition("cs:Z:")[2]):
            if kind == ":":
                row[at : at + int(text)] = reference[at : at + int(text)]
            elif kind == "*":
                row[at] = ord(text[1].upper())
            at += int(text) if kind == ":" else {"*": 1, "-": len(text), "+": 0}[kind]
    tables = {base: bytes(ord("1" if chr(code) == base else "0") for code in range(256)) for base in "ACGT"}
    return {name: {base: int(row.translate(table), 2) for base, table in tables.items()} for name, row in rows.items()}


def sars_cov_2(bench: Bench) -> None:
    cohort, reference = (shared_file(f"public/cohorts/sars-cov-2{end}") for end in (".fa.xz", "-reference.fa"))
    plain = bench.cached("sars-cov-2.fa", lambda path: path.write_bytes(lzma.decompress(cohort.read_bytes())))
    words = ["minimap2", "-c", "--cs", "-x", "asm20", "--score-N=0", "--secondary=no"]
    paf = bench.cached("sars-cov-2.minimap2.paf", lambda path: bench.run(*words, reference, plain, stdout=path))
    calls = calls_of_minimap2(paf)
    expected = {
        (a, b): sum((calls[a][x] & calls[b][y]).bit_count() for x, y in itertools.permutations("ACGT", 2))
        for a, b in itertools.combinations(sorted(calls), 2)
    }
    bench.run(*tammar_core(bench, [reference, cohort], "--by-contig").words)
    found = our_distances(bench)
    kept = sum(min(found.get(pair, 0), snps) for pair, snps in expected.items())
    bench.at_least("of minimap2's distances", 100 * kept / sum(expected.values()), 97, "%")
    bench.at_most("pairs above minimap2's", sum(found.get(pair, 0) > snps for pair, snps in expected.items()), 0)
    zeros = sum(found.get(pair) == 0 for pair in expected)
    bench.note("pairs at 0 SNPs", f"{zeros}, and by minimap2 {list(expected.values()).count(0)}")


COMPARISONS: dict[str, Comparison] = {
    **{f"outbreak-{species}": partial(outbreaks, species) for species in SPECIES},
    "plasmids": plasmids,
    "import": imported,
    **{f"same-{species}": partial(same_genome, species) for species in SPECIES},
    "sars-cov-2": sars_cov_2,
}
