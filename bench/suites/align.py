"""`tammar align` against dnadiff and minimap2, and against planted changes."""

import itertools
import json
import random
from collections.abc import Iterable
from functools import partial
from pathlib import Path

from evolution import Genome, diverged, read_fasta, rearranged, variants, with_variants, write_fasta
from harness import TAMMAR, Bench, Command, Comparison, Word
from tools import tammar_index

Call = tuple[str, ...]


def align(bench: Bench, reference: Path, query: Path, *options: Word) -> Command:
    words = [TAMMAR, "align", reference, query, "-t", bench.threads, *options]
    return Command(f"tammar align {reference.name} {query.name}", words, bench.cache / "tammar.paf")


def summary_and_calls(bench: Bench, reference: Path, query: Path) -> tuple[dict[str, float], set[Call]]:
    summary, vcf = bench.cache / "summary.json", bench.cache / "tammar.vcf"
    bench.run(*align(bench, reference, query, "--summary", summary, "--vcf", vcf).words)
    return json.loads(summary.read_text()), calls(vcf)


def calls(vcf: Path) -> set[Call]:
    rows = (line.split("\t") for line in vcf.read_text().splitlines() if line[0] != "#")
    return {(row[0], row[1], row[3], row[4]) for row in rows}


def dnadiff(bench: Bench, reference: Path, query: Path) -> tuple[dict[str, list[str]], set[Call]]:
    """Returns dnadiff's report, as the first row for each key, and its SNPs by contig and position."""
    prefix = bench.cache / f"dnadiff-{reference.stem}-{query.stem}"
    bench.cached(f"{prefix.name}.done", lambda part: bench.run("dnadiff", "-p", prefix, reference, query, stdout=part))
    lines = [line.split() for line in Path(f"{prefix}.report").read_text().splitlines() if line]
    rows = (line.split("\t") for line in Path(f"{prefix}.snps").read_text().splitlines())
    snps: set[Call] = {(row[10], row[0]) for row in rows if row[1] in "ACGT" and row[2] in "ACGT"}
    return {line[0]: line[1:] for line in reversed(lines)}, snps


def strain_pairs(bench: Bench) -> Iterable[tuple[Path, Path]]:
    files = sorted(bench.input("assemblies").glob("*.fa"), key=lambda file: ("contigs" in file.name, file.name))
    return [(a, b) for a, b in itertools.combinations(files, 2) if a.name.split("_")[0] == b.name.split("_")[0]]


def against_dnadiff(bench: Bench) -> None:
    gains, gaps, shares = [], [], []
    for reference, query in strain_pairs(bench):
        ours, found = summary_and_calls(bench, reference, query)
        report, snps = dnadiff(bench, reference, query)
        theirs = [float(cell.partition("(")[2].rstrip("%)")) for cell in report["AlignedBases"]]
        gains += [100 * ours["ref_aligned"] - theirs[0], 100 * ours["query_aligned"] - theirs[1]]
        gaps.append(100 * ours["identity"] - float(report["AvgIdentity"][0]))
        shared = snps & {call[:2] for call in found if len(call[2]) == len(call[3]) == 1}
        shares.append(100 * len(shared) / len(snps) if snps else 100)
        figures = f"aligned {gains[-2]:+.2f} {gains[-1]:+.2f}, identity {gaps[-1]:+.2f}"
        figures += f", {shares[-1]:.2f}% of {len(snps):,} SNPs"
        bench.note(f"{reference.stem} {query.stem}", f"{figures}; ours are {ours['snps']:,}")
    bench.at_least("aligned, less dnadiff's: the worst pair", min(gains), -1, " points")
    bench.at_most("identity, off dnadiff's: the worst pair", max(map(abs, gaps)), 0.3, " points")
    bench.at_least("dnadiff's SNPs found: the worst pair", min(shares), 98, "%")


def planted(bench: Bench) -> None:
    """E. coli is split into two contigs that swap their ends. Each gets five inversions and five relocations."""
    (letters,) = read_fasta(bench.input("ecoli.fa")).values()
    genome = {"a": letters[: len(letters) // 2], "b": letters[len(letters) // 2 :]}
    reference, query, raw, truth = (bench.cache / f"planted{name}" for name in (".fa", "-copy.fa", "-raw.vcf", ".vcf"))
    write_fasta(reference, genome)
    for rate in (0.001, 0.01, 0.05, 0.1):
        rng = random.Random(1)
        changes = {name: list(variants(contig, rate, 0.1, 0.5, rng)) for name, contig in genome.items()}
        a, b = (rearranged(with_variants(contig, changes[name]), 5, rng) for name, contig in genome.items())
        write_fasta(query, {"c": a[:-20_000] + b[-20_000:], "d": b[:-20_000] + a[-20_000:]})
        header = (
            "##fileformat=VCFv4.2\n##contig=<ID=a>\n##contig=<ID=b>\n#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO\n"
        )
        rows = (
            f"{name}\t{each.position + 1}\t.\t{each.before.decode()}\t{each.after.decode()}\t.\t.\t.\n"
            for name in genome
            for each in changes[name]
        )
        raw.write_text(header + "".join(rows))
        bench.run("bcftools", "norm", "-f", reference, raw, stdout=truth)
        summary, found = summary_and_calls(bench, reference, query)
        judge_variants(bench, f"{rate:.1%} apart", genome, calls(truth), found)
        counts = [summary[kind] for kind in ("inversions", "relocations", "translocations")]
        bench.judge(f"{rate:.1%} apart: breakpoints", f"{counts}, target [20, 30, 2]", counts == [20, 30, 2])


def judge_variants(bench: Bench, what: str, genome: Genome, truth: set[Call], found: set[Call]) -> None:
    """Nearby variants can be written in several ways. As in vcfeval, calls count if they give the true haplotype."""
    respelled: set[Call] = set()
    for cluster in clusters(truth | found):
        if haplotype(genome, cluster, truth) == haplotype(genome, cluster, found):
            respelled.update(cluster)
    snps = {call for call in truth if len(call[2]) == len(call[3])}
    for kind, wanted in (("SNPs", snps), ("indels", truth - snps)):
        bench.note(f"{what}: {kind} spelled as planted", f"{len(wanted & found) / len(wanted):.2%}")
        bench.at_least(f"{what}: {kind} found", 100 * len(wanted & (found | respelled)) / len(wanted), 99, "%")


def clusters(changes: set[Call]) -> Iterable[list[Call]]:
    cluster: list[Call] = []
    end = 0
    for call in sorted(changes, key=lambda call: (call[0], int(call[1]), len(call[2] + call[3]))):
        if cluster and (call[0] != cluster[0][0] or int(call[1]) > end + 10):
            yield cluster
            cluster, end = [], 0
        cluster.append(call)
        end = max(end, int(call[1]) + len(call[2]))
    yield cluster


def haplotype(genome: Genome, cluster: list[Call], chosen: set[Call]) -> str:
    """The sequence that a cluster spans, after applying those of its variants that are in `chosen`."""
    start, end = int(cluster[0][1]) - 1, max(int(call[1]) + len(call[2]) for call in cluster)
    cells = list(genome[cluster[0][0]][start:end].decode())
    for _, position, before, after in (call for call in cluster if call in chosen):
        at = int(position) - 1 - start
        cells[at] = after if len(before) == len(after) else cells[at] + after[1:]
        cells[at + 1 : at + len(before)] = [""] * (len(before) - 1)
    return "".join(cells)


def copy_of_chrx(bench: Bench, seeds: int) -> Path:
    def make(part: Path) -> None:
        (letters,) = read_fasta(bench.input("chrX70.fa")).values()
        rngs = map(random.Random, range(seeds))
        write_fasta(part, {f"copy{n}": rearranged(diverged(letters, 0.01, rng), 20, rng) for n, rng in enumerate(rngs)})

    return bench.cached(f"chrX70-copies{seeds}.fa", make)


def fitting_preset(identity: float) -> str:
    """minimap2's manual recommends asm5 for about 0.1% divergence, asm10 for about 1%, and asm20 for more."""
    return "asm5" if identity >= 0.995 else "asm10" if identity >= 0.98 else "asm20"


def race_aligners(bench: Bench, reference: Path, query: Path) -> None:
    """Each program starts from the two FASTA files, and writes PAF with the differences."""
    preset = fitting_preset(summary_and_calls(bench, reference, query)[0]["identity"])
    minimap2: list[Word] = ["minimap2", "--cs", "-cx", preset, "-t", bench.threads, reference, query]
    fastga: list[Word] = ["FastGA", f"-T{bench.threads}", f"-P{bench.cache}", "-pafs", query, reference]
    ours, *theirs = bench.race(
        align(bench, reference, query),
        Command(f"minimap2 --cs -cx {preset}", minimap2, bench.cache / "minimap2.paf"),
        Command("FastGA -pafs", fastga, bench.cache / "fastga.paf"),
    )
    bench.at_least("speed, over that of the faster peer", min(peer.seconds for peer in theirs) / ours.seconds, 2, "x")


def strain_speed(reference: str, query: str, bench: Bench) -> None:
    race_aligners(bench, bench.input(f"assemblies/{reference}.fa"), bench.input(f"assemblies/{query}.fa"))


def chromosome_speed(bench: Bench) -> None:
    race_aligners(bench, bench.input("chrX70.fa"), copy_of_chrx(bench, 1))


def scaling(bench: Bench) -> None:
    fasta = bench.input("chrX70.fa")
    index = tammar_index(bench, fasta)
    one, ten = bench.race(*(align(bench, index, copy_of_chrx(bench, copies)) for copies in (1, 10)))
    bench.at_most("time for ten times the query", ten.seconds / one.seconds, 12, "x")
    bench.at_most("memory beside the index", (ten.peak_bytes - index.stat().st_size) / 1e6, 1000, " MB")


def repeats(bench: Bench) -> None:
    """The hardest input that real genomes give: a satellite array, and a thousand copies of a mobile element."""
    rng = random.Random(1)
    monomer, element = (bytes(rng.choices(b"ACGT", k=length)) for length in (171, 3000))
    array = diverged(b"".join(diverged(monomer * 2, 0.2, rng)[:171] for _ in range(12)) * 1500, 0.005, rng)
    family = b"".join(diverged(element, 0.005, rng) + bytes(rng.choices(b"ACGT", k=500)) for _ in range(1000))
    reference, query = bench.cache / "align-repeats.fa", bench.cache / "align-repeats-copy.fa"
    write_fasta(reference, {"array": array, "family": family})
    write_fasta(query, {"array": diverged(array, 0.01, rng), "family": diverged(family, 0.01, rng)})
    bench.race(align(bench, reference, query), align(bench, reference, query, "--all"))
    summary, _ = summary_and_calls(bench, reference, query)
    bench.note(
        "of the query", f"{summary['query_aligned']:.2%} aligned, {summary['repetitive_bases']:,} bases too repetitive"
    )


COMPARISONS: dict[str, Comparison] = {
    "dnadiff": against_dnadiff,
    "planted": planted,
    "speed-coli": partial(strain_speed, "EColi_MG1655-K12", "EColi_DH1"),
    "speed-pylori": partial(strain_speed, "HPylori_G27", "HPylori_SJM180"),
    "speed-chrX70": chromosome_speed,
    "scaling": scaling,
    "repeats": repeats,
}
