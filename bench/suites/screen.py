"""`screen` against BLAST: the loci that it finds, the alleles that it names, its speed and its memory."""

import random
from collections import defaultdict
from pathlib import Path

from blast import Hit, blastn, read_hits, sensitive_hits
from evolution import diverged, read_fasta, reverse_complement, write_fasta
from harness import TAMMAR, Bench, Command, Comparison, Word
from suites.pangenome import drafts

LEAST = 0.8
SPACER = 300

Row = dict[str, str]


def assemblies(bench: Bench) -> list[Path]:
    return sorted(bench.input("assemblies").glob("*.fa"))


def resfinder(bench: Bench) -> Path:
    return bench.input("real/resfinder.fa")


def tammar_screen(bench: Bench, genomes: list[Path], genes: Path, threads: int) -> Command:
    words: list[Word] = [TAMMAR, "screen", *genomes, "--genes", genes, "-t", threads]
    return Command(f"tammar screen, {len(genomes)} genomes", words, bench.cache / "screen.tsv")


def screened(bench: Bench, genomes: list[Path], genes: Path) -> list[Row]:
    bench.time(tammar_screen(bench, genomes, genes, bench.threads))
    header, *rows = (line.split("\t") for line in (bench.cache / "screen.tsv").read_text().splitlines())
    return [dict(zip(header, row, strict=True)) for row in rows]


def loci(hits: list[Hit]) -> list[Hit]:
    """The longest hit of each place, among those with the least identity and coverage."""
    places: dict[str, list[Hit]] = defaultdict(list)
    for hit in sorted(hits, key=lambda hit: hit.start - hit.end):
        is_new = not any(share_place(hit, other.start, other.end) for other in places[hit.query])
        if is_new and hit.identity >= LEAST and hit.subject_coverage >= LEAST:
            places[hit.query].append(hit)
    return [hit for found in places.values() for hit in found]


def share_place(hit: Hit, start: int, end: int) -> bool:
    return 2 * (min(hit.end, end) - max(hit.start, start)) > min(hit.end - hit.start, end - start)


def judge_loci(bench: Bench, hits: dict[str, list[Hit]], rows: list[Row], least_percent: float) -> None:
    """A row that BLAST lacks counts as false if no hit there comes within a point of its identity."""
    places: dict[tuple[str, str], list[tuple[int, int]]] = defaultdict(list)
    false = 0
    for row in rows:
        start, end = int(row["start"]) - 1, int(row["end"])
        places[row["genome"], row["contig"]].append((start, end))
        close = (hit for hit in hits[row["genome"]] if hit.identity >= float(row["identity"]) - 0.01)
        false += not any(hit.query == row["contig"] and share_place(hit, start, end) for hit in close)
    expected = [(genome, hit) for genome, found in hits.items() for hit in loci(found)]
    found = sum(any(share_place(hit, *place) for place in places[genome, hit.query]) for genome, hit in expected)
    bench.at_least(f"found, of the {len(expected):,} loci of blastn", 100 * found / len(expected), least_percent, "%")
    bench.at_most(f"not confirmed by blastn, of {len(rows):,} rows", 100 * false / len(rows), 100 - least_percent, "%")


def real_loci(bench: Bench) -> None:
    def search(genome: Path) -> list[Hit]:
        def make(part: Path) -> None:
            bench.time(blastn(bench, "blastn", genome, resfinder(bench), part))

        return read_hits(bench.cached(f"{genome.stem}.resfinder.tsv", make))

    genomes = assemblies(bench)
    hits = {genome.stem: search(genome) for genome in genomes}
    judge_loci(bench, hits, screened(bench, genomes, resfinder(bench)), 100)


def distant_loci(bench: Bench) -> None:
    """Stretches of one H. pylori, changed by another 12%, are sought in a second strain. Many lie near 80%."""
    rng = random.Random(1)
    (letters,) = read_fasta(bench.input("assemblies/HPylori_G27.fa")).values()
    starts = range(0, len(letters) - 2000, 2000)
    genes = {f"g{start}": diverged(letters[start : start + rng.randrange(100, 1500)], 0.12, rng) for start in starts}
    panel = bench.cached("distant-genes.fa", lambda part: write_fasta(part, genes))
    genome = bench.input("assemblies/HPylori_Puno120.fa")
    judge_loci(bench, {genome.stem: sensitive_hits(bench, genome, panel)}, screened(bench, [genome], panel), 99)


def alleles(bench: Bench) -> None:
    """Every gene is planted between stretches of E. coli. Genes with the same letters have each other's names too."""
    rng = random.Random(1)
    (host,) = read_fasta(bench.input("ecoli.fa")).values()
    records = [record.partition(b"\n") for record in resfinder(bench).read_bytes()[1:].split(b"\n>")]
    genes = [(title.split()[0].decode(), lines.replace(b"\n", b"").upper()) for title, _, lines in records]
    names: dict[bytes, set[str]] = defaultdict(set)
    contigs = {}
    for number, (name, letters) in enumerate(genes):
        names[letters].add(name)
        names[reverse_complement(letters)].add(name)
        at = rng.randrange(1_000_000, 2_000_000)
        contig = host[at - SPACER : at] + letters + host[at : at + SPACER]
        contigs[str(number)] = reverse_complement(contig) if rng.random() < 0.5 else contig
    genome = bench.cached("planted-alleles.fa", lambda part: write_fasta(part, contigs))
    rows = screened(bench, [genome], resfinder(bench))
    right = {row["contig"] for row in rows if row["gene"] in names[genes[int(row["contig"])][1]]}
    bench.at_least("planted alleles that are named", len(right), len(genes))
    bench.at_most("further rows", len(rows) - len(right), 0)


def speed(bench: Bench) -> None:
    """All run on one thread, and BLAST's database is made beforehand. Screening tools call BLAST for each genome."""
    genomes, output = assemblies(bench), bench.cache / "megablast.tsv"
    joined = bench.cached("assemblies.fa", lambda part: bench.run("awk", 1, *genomes, stdout=part))
    at_once = blastn(bench, "megablast", joined, resfinder(bench), output)
    ours, theirs = bench.race(tammar_screen(bench, genomes, resfinder(bench), 1), at_once)
    each = sum(bench.time(blastn(bench, "megablast", g, resfinder(bench), output)).cpu_seconds for g in genomes)
    bench.note("megablast, a call for each genome", f"{each:.1f} s of CPU")
    bench.at_least("speed by CPU, over a megablast for each", each / ours.cpu_seconds, 3, "x")
    bench.at_least("speed by CPU, over one megablast of all", theirs.cpu_seconds / ours.cpu_seconds, 3, "x")


def thousand(bench: Bench) -> None:
    genomes = drafts(bench, 1000)
    calls = (tammar_screen(bench, genomes[:size], resfinder(bench), 1) for size in (1, 1000))
    one, many = bench.race(*calls, runs=1)
    bench.at_most("memory for 1,000, over that for one", many.peak_bytes / one.peak_bytes, 1.2, "x")


COMPARISONS: dict[str, Comparison] = {
    "loci": real_loci,
    "distant": distant_loci,
    "alleles": alleles,
    "speed": speed,
    "thousand": thousand,
}
