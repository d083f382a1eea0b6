"""In-silico PCR: speed and products against EMBOSS primersearch and seqkit amplicon, and memory on many genomes."""

import itertools
import re
from pathlib import Path

from evolution import read_fasta
from harness import TAMMAR, Bench, Command, Comparison, Word
from stretches import first_contig

# A pair, a contig's number, the first position from 1, and the length.
Product = tuple[str, str, int, int]

SOURCES = ["EColi_MG1655-K12.fa", "HPylori_G27.fa", "SAureus_COL.fa", "VCholerae_O395.fa"]
PAIRS = 100
PRIMER = 20
PRODUCT = 500


def assemblies(bench: Bench) -> list[Path]:
    return sorted(bench.input("assemblies").glob("*.fa"))


def primer_pairs(bench: Bench) -> Path:
    """Primer pairs for evenly spaced products in one strain of each species."""

    def cut(part: Path) -> None:
        rows = []
        each = PAIRS // len(SOURCES)
        for source in SOURCES:
            letters = first_contig(bench.input("assemblies") / source)
            for number in range(each):
                product = letters[(number + 1) * (len(letters) // (each + 1)) :][:PRODUCT]
                reverse = product[-PRIMER:][::-1].translate(str.maketrans("ACGT", "TGCA"))
                rows.append(f"{source.partition('_')[0]}{number}\t{product[:PRIMER]}\t{reverse}\n")
        part.write_text("".join(rows))

    return bench.cached("primer-pairs.tsv", cut)


def joined_assemblies(bench: Bench) -> Path:
    """One FASTA of all assemblies, for primersearch. Contigs are renamed to numbers, as it rewrites NCBI's names."""

    def join(part: Path) -> None:
        numbers = itertools.count()
        text = "".join(fasta.read_text().strip() + "\n" for fasta in assemblies(bench))
        part.write_text(re.sub(">.*", lambda _: f">c{next(numbers)}", text))

    return bench.cached("assemblies-joined.fa", join)


def primersearch_products(report: Path) -> set[Product]:
    found = set()
    for section in report.read_text().split("Primer name ")[1:]:
        amplimers = re.findall(r"(?s)Sequence: (\w+).*?forward strand at (\d+).*?Amplimer length: (\d+)", section)
        found |= {(section.split()[0], contig, int(start), int(length)) for contig, start, length in amplimers}
    return found


def table(path: Path) -> list[list[str]]:
    return [line.split("\t") for line in path.read_text().splitlines()]


def seqkit_products(bed: Path, genomes: Path) -> set[Product]:
    """seqkit 2.3 counts a reverse product's positions from the contig's end. Where primers face away from each other,
    it may write a row that ends before it starts, which is no product."""
    contigs = read_fasta(genomes)
    return {
        (pair, contig, 1 + (int(start) if strand == "+" else len(contigs[contig]) - int(end)), int(end) - int(start))
        for contig, start, end, pair, _, strand, *_ in table(bed)
        if int(start) < int(end)
    }


def peers(bench: Bench) -> None:
    """tammar's limits on the 3' end and product length are lifted, as the peers have none. Each peer runs once."""
    genomes, pairs = joined_assemblies(bench), primer_pairs(bench)
    rows, report, bed = (bench.cache / name for name in ("products.tsv", "products.primersearch", "products.bed"))
    limits: list[Word] = ["-k", 2, "--exact-3prime", 0, "--max-length", 10**7]
    tammar: list[Word] = [TAMMAR, "amplicons", genomes, "--primers", pairs, *limits, "-t", bench.threads]
    emboss: list[Word] = ["primersearch", genomes, pairs, "-mismatchpercent", 200 // PRIMER, "-stdout", "-auto"]
    seqkit: list[Word] = ["seqkit", "amplicon", "-p", pairs, "-m", 2, "--bed", "-j", bench.threads, genomes]
    [cost] = bench.race(Command("tammar amplicons", tammar, rows))
    costs = bench.race(Command("primersearch", emboss, report), Command("seqkit amplicon", seqkit, bed), runs=1)
    bench.at_least("speed, over that of the faster peer", min(each.seconds for each in costs) / cost.seconds, 10, "x")

    ours = {(row[0], row[2], int(row[3]), int(row[6])) for row in table(rows)[1:]}
    of_seqkit = seqkit_products(bed, genomes)
    for peer, theirs in (("primersearch", primersearch_products(report)), ("seqkit", of_seqkit)):
        figure = f"{len(theirs):,} products, {len(theirs - ours):,} missing, {len(ours - theirs):,} more"
        bench.judge(f"every product of {peer}", figure, len(theirs) > 0 and theirs <= ours)


def many_genomes(bench: Bench) -> None:
    """The same assemblies are given repeatedly, under different names."""
    largest = max(assemblies(bench), key=lambda fasta: fasta.stat().st_size)
    named = [f"g{number}={fasta}" for number, fasta in zip(range(1000), itertools.cycle(assemblies(bench)))]
    words: list[Word] = [TAMMAR, "amplicons", "--primers", primer_pairs(bench), "-t", bench.threads]
    one, twenty, many = bench.race(
        Command("tammar amplicons, 1 genome", [*words, largest]),
        Command("tammar amplicons, 20 genomes", [*words, *named[:20]]),
        Command("tammar amplicons, 1,000 genomes", [*words, *named]),
        runs=1,
    )
    bench.at_most("memory for 1,000, over that for 1", many.peak_bytes / one.peak_bytes, 1.5, "x")
    bench.note("memory for 1,000, over that for 20", f"{many.peak_bytes / twenty.peak_bytes:.2f}x")


COMPARISONS: dict[str, Comparison] = {
    "peers": peers,
    "many-genomes": many_genomes,
}
