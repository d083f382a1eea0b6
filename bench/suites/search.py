"""Lossless search: speed against other lossless tools, and agreement with them on the sites."""

import bisect
import itertools
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from harness import TAMMAR, Bench, Command, Comparison, Word
from stretches import sampled_stretches
from tools import first_reads, tammar_index

# A query, a contig, a strand, and the first and last position from 1.
Site = tuple[str, str, str, int, int]


def rows(table: Path) -> Iterator[list[str]]:
    with open(table) as lines:
        yield from (line.rstrip("\n").split("\t") for line in lines)


def guides(bench: Bench, count: int) -> Path:
    """`count` guides, evenly spaced through guides.fa."""

    def cut(part: Path) -> None:
        records = bench.input("guides.fa").read_text().split(">")[1:]
        part.write_text("".join(">" + record for record in records[:: len(records) // count][:count]))

    return bench.cached(f"guides{count}.fa", cut)


def reads(bench: Bench) -> Path:
    return first_reads(bench, bench.input("chrX70_100_1.fq.gz"), 100_000)


def peer_index(bench: Bench, name: str, *words: Word) -> Path:
    """The prefix of a peer's index of chrX70.fa. It is the last word of the command that builds it."""
    prefix = bench.cache / f"chrX70.fa.{name}"
    bench.cached(f"{prefix.name}.done", lambda part: bench.run(*words, prefix, stdout=part))
    return prefix


def tammar(bench: Bench, queries: Path, *options: Word, genome: str = "chrX70.fa") -> Command:
    index = tammar_index(bench, bench.input(genome))
    words = [TAMMAR, "search", index, "--queries", queries, "-t", bench.threads, *options]
    return Command(" ".join(["tammar search", *map(str, options)]), words, bench.cache / "tammar.tsv")


def bowtie(bench: Bench, queries: Path, k: int) -> Command:
    index = peer_index(bench, "bowtie", "bowtie-build", "--threads", bench.threads, bench.input("chrX70.fa"))
    kind = "-f" if queries.suffix == ".fa" else "-q"
    words: list[Word] = ["bowtie", kind, "-v", k, "-a", "-p", bench.threads, "-x", index, queries]
    return Command(f"bowtie -v {k} -a", words, bench.cache / "bowtie.tsv")


def razers(bench: Bench, queries: Path, *options: Word) -> Command:
    """Without -m, razers3 would report at most 100 sites per query."""
    shown: list[Word] = ["razers3", "-i", 80, "-rr", 100, *options]
    rest: list[Word] = ["-m", 10**8, "-tc", bench.threads, "-o", bench.cache / "sites.razers", bench.input("chrX70.fa")]
    return Command(" ".join(map(str, shown)), [*shown, *rest, queries])


def tammar_sites(bench: Bench, with_n: bool = True) -> set[Site]:
    table = itertools.islice(rows(bench.cache / "tammar.tsv"), 1, None)
    return {(row[0], row[2], row[5], int(row[3]), int(row[4])) for row in table if with_n or "n" not in row[7]}


def razers_sites(bench: Bench) -> set[Site]:
    table = rows(bench.cache / "sites.razers")
    return {(row[0], row[4], "+" if row[3] == "F" else "-", int(row[5]) + 1, int(row[6])) for row in table}


def judge_speed(bench: Bench, ours: Command, theirs: Command, target: float) -> None:
    our_cost, their_cost = bench.race(ours, theirs)
    bench.at_least(f"speed, over that of {theirs.words[0]}", their_cost.seconds / our_cost.seconds, target, "x")


def judge_sites(bench: Bench, peer: str, ours: set[Site], theirs: set[Site]) -> None:
    figure = f"{len(ours):,} sites, {len(theirs - ours):,} missing, {len(ours - theirs):,} more"
    bench.judge(f"the same sites as {peer}", figure, ours == theirs and len(ours) > 0)


def judge_against_bowtie(bench: Bench) -> None:
    """bowtie misses the sites that cover an N, and keeps the /1 of a read's name."""
    theirs = {
        (row[0].removesuffix("/1"), row[2], row[1], int(row[3]) + 1, int(row[3]) + len(row[4]))
        for row in rows(bench.cache / "bowtie.tsv")
    }
    judge_sites(bench, "bowtie, where no N is", tammar_sites(bench, with_n=False), theirs)


def guides_k2(bench: Bench) -> None:
    queries = bench.input("guides.fa")
    bench.race(tammar(bench, queries, "-k", 2), bowtie(bench, queries, 2), runs=1)
    judge_against_bowtie(bench)


def guides_k3(bench: Bench) -> None:
    queries = bench.input("guides.fa")
    judge_speed(bench, tammar(bench, queries, "-k", 3), bowtie(bench, queries, 3), 3)
    judge_against_bowtie(bench)


def many_guides(bench: Bench, k: int) -> None:
    """10,000 guides, so that start-up does not decide. bowtie is slow, so it runs once."""
    queries = sampled_stretches(bench, bench.input("chrX70.fa"), 20, 10_000)
    [ours] = bench.race(tammar(bench, queries, "-k", k))
    [theirs] = bench.race(bowtie(bench, queries, k), runs=1)
    bench.at_least("speed, over that of bowtie", theirs.seconds / ours.seconds, 5, "x")
    our_count = sum("n" not in row[7] for row in itertools.islice(rows(bench.cache / "tammar.tsv"), 1, None))
    their_count = sum(1 for _ in rows(bench.cache / "bowtie.tsv"))
    bench.judge(
        "as many sites as bowtie, where no N is", f"{our_count:,} and {their_count:,}", our_count == their_count
    )


def bulges(bench: Bench) -> None:
    """The first run brings the index into the page cache."""
    bench.run(*tammar(bench, guides(bench, 10), genome="rep1g.fa").words)
    for pam in ([], ["--pam", "NGG"]):
        plain, bulged = bench.race(
            tammar(bench, bench.input("guides.fa"), "-k", 3, *pam, genome="rep1g.fa"),
            tammar(
                bench, bench.input("guides.fa"), "-k", 3, *pam, "--dna-bulge", 1, "--rna-bulge", 1, genome="rep1g.fa"
            ),
            runs=1,
        )
        bench.at_most("time with a bulge, over that without", bulged.seconds / plain.seconds, 20, "x")


def guides_k4(bench: Bench) -> None:
    queries = guides(bench, 100)
    judge_speed(bench, tammar(bench, queries, "-k", 4), razers(bench, queries, "-ng"), 10)
    judge_sites(bench, "razers3", tammar_sites(bench), razers_sites(bench))


def reads_k3(bench: Bench) -> None:
    judge_speed(bench, tammar(bench, reads(bench), "-k", 3), bowtie(bench, reads(bench), 3), 10)
    judge_against_bowtie(bench)


def reads_edits(bench: Bench) -> None:
    index = peer_index(bench, "yara", "yara_indexer", bench.input("chrX70.fa"), "-o")
    words: list[Word] = ["yara_mapper", "-e", 4, "-s", 4, "-y", "full", "-t", bench.threads, index, reads(bench)]
    yara = Command("yara_mapper -e 4 -s 4 -y full", words, bench.cache / "yara.sam")
    judge_speed(bench, tammar(bench, reads(bench), "--edits", "-k", 4), yara, 3)


def seqkit_sample(bench: Bench) -> None:
    queries, table = guides(bench, 10), bench.cache / "seqkit.tsv"
    words: list[Word] = ["seqkit", "locate", "-m", 4, "-j", bench.threads, "-f", queries, bench.input("chrX70.fa")]
    bench.race(tammar(bench, queries, "-k", 4), Command("seqkit locate -m 4", words, table), runs=1)
    theirs = {(row[1], row[0], row[3], int(row[4]), int(row[5])) for row in itertools.islice(rows(table), 1, None)}
    judge_sites(bench, "seqkit", tammar_sites(bench), theirs)


def razers_loci(bench: Bench) -> None:
    """Tools choose differently among the alignments of one locus, so a row need only overlap that of razers3."""
    queries = guides(bench, 10)
    bench.race(tammar(bench, queries, "--edits", "-k", 4), razers(bench, queries), runs=1)
    spans: dict[tuple[str, str, str], list[tuple[int, int]]] = defaultdict(list)
    for site in sorted(tammar_sites(bench)):
        spans[site[:3]].append(site[3:])

    def is_found(site: Site) -> bool:
        ours = spans[site[:3]]
        after = bisect.bisect_left(ours, (site[4] + 1, 0))
        return after > 0 and ours[after - 1][1] >= site[3]

    theirs = razers_sites(bench)
    missing = sum(not is_found(site) for site in theirs)
    bench.judge("every locus of razers3", f"{len(theirs):,} loci, {missing:,} missing", len(theirs) > 0 and not missing)


def giant_guides(bench: Bench) -> None:
    """This comparison belongs to the suite giant. The first run brings the index into the page cache."""
    queries = bench.input("guides.fa")
    count = queries.read_text().count(">")
    commands = [tammar(bench, queries, "-k", k, "--pam", "NGG", genome="giant.fa") for k in (3, 4, 5)]
    bench.run(*commands[0].words)
    for command, cost in zip(commands, bench.race(*commands), strict=True):
        bench.note(command.label, f"{count / cost.seconds:,.0f} guides a second")


COMPARISONS: dict[str, Comparison] = {
    "guides-k2": guides_k2,
    "guides-k3": guides_k3,
    "many-guides-k2": lambda bench: many_guides(bench, 2),
    "many-guides-k3": lambda bench: many_guides(bench, 3),
    "bulges": bulges,
    "guides-k4": guides_k4,
    "reads-k3": reads_k3,
    "reads-edits": reads_edits,
    "seqkit-sample": seqkit_sample,
    "razers-loci": razers_loci,
}
