"""`pangenome` against planted gains and losses, against BLAST on real strains, and against the time of `core`."""

import json
import random
from collections import Counter, defaultdict
from collections.abc import Iterable
from functools import partial
from pathlib import Path

from blast import sensitive_hits
from core_runs import assembly, tammar_core
from evolution import read_fasta, reverse_complement, write_fasta
from gene_flow import MARKER, GeneFlow
from harness import TAMMAR, Bench, Command, Comparison, Word

CHROMOSOME_BASES = 3_000_000
WORD = 25
SAMPLE = 200
LEAST_IDENTITY = 0.9
LEAST_COVERAGE = 0.8
LONG_CONTIG = 1000


def tammar_pangenome(bench: Bench, genomes: list[Path], *options: Word) -> Command:
    words: list[Word] = [TAMMAR, "pangenome", *genomes, "--outdir", bench.cache / "pangenome", "-t", bench.threads]
    return Command(f"tammar pangenome, {len(genomes)} genomes", [*words, *options])


def table(bench: Bench, name: str) -> list[dict[str, str]]:
    """The rows of one file of the last run."""
    header, *rows = (line.split("\t") for line in (bench.cache / "pangenome" / name).read_text().splitlines())
    return [dict(zip(header, row, strict=True)) for row in rows]


def gene_flow(bench: Bench) -> GeneFlow:
    (chromosome,) = read_fasta(assembly(bench, "EColi_MG1655-K12")).values()
    (foreign,) = read_fasta(assembly(bench, "SAureus_COL")).values()
    return GeneFlow(chromosome[:CHROMOSOME_BASES], foreign[600_000:], 1)


def drafts(bench: Bench, count: int) -> list[Path]:
    """Beside them lie their groups, and their true copies of each element."""

    def make(folder: Path) -> None:
        folder.mkdir(exist_ok=True)
        flow, copies, groups = gene_flow(bench), {}, ""
        for number in range(count):
            name, draft = f"g{number:04}", flow.draft(number)
            write_fasta(folder / f"{name}.fa", draft.contigs)
            copies[name] = draft.copies
            groups += f"{name}\t{'case' if draft.is_case else 'control'}\n"
        (folder / "copies.json").write_text(json.dumps(copies))
        (folder / "groups.tsv").write_text(groups)

    return sorted(bench.cached(f"gene-flow{count}", make).glob("*.fa"))


def origins(bench: Bench) -> dict[str, Counter[str]]:
    """For each segment, the share of it that is from each element, by the words that only that element has."""
    owners: dict[bytes, str] = {}
    for name, letters in gene_flow(bench).elements.items():
        for at in range(0, len(letters) - WORD, WORD):
            for word in (letters[at : at + WORD], reverse_complement(letters[at : at + WORD])):
                owners[word] = name if owners.get(word, name) == name else ""
    found = {}
    for segment, letters in read_fasta(bench.cache / "pangenome/segments.fa").items():
        found[segment] = Counter(filter(None, (owners.get(letters[at : at + WORD]) for at in range(len(letters)))))
    return found


def sizes(bench: Bench, genomes: int) -> tuple[int, int]:
    """The bases of the pangenome and of the core."""
    rows = table(bench, "presence.tsv")
    core = (row for row in rows if int(row["genomes"]) == genomes)
    return sum(int(row["length"]) for row in rows), sum(int(row["length"]) for row in core)


def judge_presence(bench: Bench, truth: dict[str, dict[str, int]], found: dict[str, Counter[str]]) -> None:
    """The chromosome has repeats of its own, so only the insertion sequence's number of copies is judged."""
    right: dict[bool, float] = defaultdict(float)
    total: dict[bool, float] = defaultdict(float)
    for row in table(bench, "presence.tsv"):
        words = found[row["segment"]] or Counter(["unknown"])
        for element, count in words.items():
            bases, is_planted = int(row["length"]) * count / words.total(), not element.startswith("block")
            for genome, copies in truth.items():
                called = int(row[genome]) if element == "IS" else min(1, int(row[genome]))
                right[is_planted] += bases * (called == copies.get(element, 0))
                total[is_planted] += bases
    bench.at_least("presence.tsv right by length", 100 * sum(right.values()) / sum(total.values()), 99, "%")
    bench.at_least("the same for the planted elements alone", 100 * right[True] / total[True], 99, "%")


def planted(bench: Bench) -> None:
    genomes = drafts(bench, 50)
    bench.run(*tammar_pangenome(bench, genomes, "--groups", genomes[0].with_name("groups.tsv")).words)
    found = origins(bench)
    judge_presence(bench, json.loads(genomes[0].with_name("copies.json").read_text()), found)
    first = next(row for row in table(bench, "groups.tsv") if row["group"] == "case")
    leads = first["state"] == "present" and set(found[first["segment"]]) == {MARKER}
    bench.judge("the cases' marker leads groups.tsv", f"{first['length']} bases, p = {first['p_value']}", leads)

    def turn(folder: Path) -> None:
        folder.mkdir(exist_ok=True)
        for genome in genomes:
            write_fasta(folder / genome.name, {n: reverse_complement(c) for n, c in read_fasta(genome).items()})

    usual = sizes(bench, len(genomes))
    turned = sorted(bench.cached("gene-flow50-turned", turn).iterdir())
    for change, others in (("another order", random.Random(1).sample(genomes, 50)), ("the other strand", turned)):
        bench.run(*tammar_pangenome(bench, others).words)
        for what, before, after in zip(("pangenome", "core"), usual, sizes(bench, len(genomes)), strict=True):
            bench.at_most(f"change of the {what} with {change}", 100 * abs(after / before - 1), 1, "%")


def covered(ranges: Iterable[tuple[int, int]]) -> int:
    bases = reached = 0
    for start, end in sorted(ranges):
        bases += max(0, end - max(start, reached))
        reached = max(reached, end)
    return bases


def blast_calls(bench: Bench, genome: Path, segments: dict[str, bytes]) -> dict[str, bool]:
    """A genome has a segment if blastn's hits with the least identity cover enough of it."""
    queries = bench.cache / "segments.fa"
    write_fasta(queries, segments)
    ranges = defaultdict(list)
    for hit in sensitive_hits(bench, queries, genome) if segments else []:
        if hit.identity >= LEAST_IDENTITY:
            ranges[hit.query].append((hit.start, hit.end))
    return {name: covered(ranges[name]) >= LEAST_COVERAGE * len(letters) for name, letters in segments.items()}


def located_share(genome: Path, locations: list[dict[str, str]]) -> float:
    """Of the bases of its long contigs. Ns are no bases."""
    ranges = defaultdict(list)
    for row in locations:
        if row["genome"] == genome.stem:
            ranges[row["contig"]].append((int(row["start"]) - 1, int(row["end"])))
    located = total = 0
    for name, letters in read_fasta(genome).items():
        if len(letters) >= LONG_CONTIG:
            marked = bytearray(letters)
            for start, end in ranges[name]:
                marked[start:end] = b"N" * (end - start)
            total += len(letters) - letters.count(b"N")
            located += marked.count(b"N") - letters.count(b"N")
    return located / total


def strains(species: str, bench: Bench) -> None:
    genomes = sorted(bench.input("assemblies").glob(f"{species}_*.fa"))
    bench.race(tammar_pangenome(bench, genomes), runs=1)
    rng, rows = random.Random(1), table(bench, "presence.tsv")
    segments = read_fasta(bench.cache / "pangenome/segments.fa")
    for what, is_present in (("presences", True), ("absences", False)):
        cells = [(row["segment"], g) for row in rows for g in genomes if (row[g.stem] != "0") == is_present]
        sample = rng.sample(cells, min(SAMPLE, len(cells)))
        calls = (blast_calls(bench, g, {name: segments[name] for name, of in sample if of == g}) for g in genomes)
        confirmed = sum(call == is_present for found in calls for call in found.values())
        bench.at_least(f"confirmed by blastn, of {len(sample)} {what}", 100 * confirmed / len(sample), 99, "%")
    locations = table(bench, "locations.tsv")
    least = min(located_share(genome, locations) for genome in genomes)
    bench.at_least("least share of a genome in locations.tsv", 100 * least, 99, "%")


def hundred(bench: Bench) -> None:
    genomes = drafts(bench, 100)
    ours, core = bench.race(tammar_pangenome(bench, genomes), tammar_core(bench, genomes), runs=1)
    bench.at_most("time, over that of core", ours.seconds / core.seconds, 4, "x")


def thousand(bench: Bench) -> None:
    genomes = drafts(bench, 1000)
    calls = (tammar_pangenome(bench, genomes[:size], "--memory", "2G") for size in (100, 1000))
    few, many = bench.race(*calls, runs=1)
    bench.at_most("time for 1,000, over that for 100", many.seconds / few.seconds, 10, "x")
    bench.at_most("memory for 1,000", many.peak_bytes / 1e9, 2, " GB")


COMPARISONS: dict[str, Comparison] = {
    "planted": planted,
    "aureus": partial(strains, "SAureus"),
    "pylori": partial(strains, "HPylori"),
    "coli": partial(strains, "EColi"),
    "cholerae": partial(strains, "VCholerae"),
    "hundred": hundred,
    "thousand": thousand,
}
