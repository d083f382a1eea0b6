"""Exact matches against MUMmer and E-MEM, and how `shared` grows with its genomes."""

import contextlib
import random
from collections import Counter
from pathlib import Path

from harness import TAMMAR, Bench, Command, Comparison, Word
from tools import letters, tammar_index

MUMMER_KINDS = {"mem": "-maxmatch", "mam": "-mumreference", "mum": "-mum"}
PAIRS = [
    ("EColi_MG1655-K12", "EColi_DH1"),
    ("HPylori_G27", "HPylori_SJM180_contigs"),
    ("SAureus_usa300_contigs", "SAureus_N315"),
    ("VCholerae_O395", "VCholerae_O1_Inaba"),
    ("VCholerae_h1_contigs", "EColi_mg1655_contigs"),
]
CHANGES_PER_BASE = 0.001


def assembly(bench: Bench, name: str) -> Path:
    return bench.input(f"assemblies/{name}.fa")


def tammar_matches(bench: Bench, reference: Path, query: Path, kind: str, length: int) -> Command:
    options: list[Word] = ["--kind", kind, "-l", length, "--format", "mummer", "-t", bench.threads]
    words = [TAMMAR, "matches", reference, query, *options]
    return Command(f"tammar matches {reference.name}, {kind}", words, bench.cache / "tammar.mummer")


def mummer(bench: Bench, reference: Path, query: Path, kind: str) -> Command:
    options = [MUMMER_KINDS[kind], "-b", "-c", "-n"]
    words: list[Word] = ["mummer", *options, "-l", 20, reference, query]
    return Command(" ".join(["mummer", *options]), words, bench.cache / "peer.mummer")


def matches_of(command: Command) -> Counter[tuple[str, ...]]:
    """The matches that a command wrote in MUMmer's format, each with its query record and strand."""
    assert command.stdout
    found: Counter[tuple[str, ...]] = Counter()
    header: tuple[str, ...] = ()
    with open(command.stdout) as lines:
        for line in lines:
            if line.startswith(">"):
                header = (line[1:].split()[0], "-" if line.rstrip().endswith(" Reverse") else "+")
            else:
                found[(*header, *line.split())] += 1
    return found


def judge_equal(bench: Bench, what: str, ours: Command, theirs: Command) -> None:
    found, expected = matches_of(ours), matches_of(theirs)
    missing, extra = (expected - found).total(), (found - expected).total()
    figure = f"{expected.total():,} of the peer's; {missing:,} missing and {extra:,} more, target 0"
    bench.judge(what, figure, bool(expected) and found == expected)


def same_sets(bench: Bench) -> None:
    for names in PAIRS:
        pair = [assembly(bench, name) for name in names]
        for kind in MUMMER_KINDS:
            commands = tammar_matches(bench, pair[0], pair[1], kind, 20), mummer(bench, pair[0], pair[1], kind)
            for command in commands:
                bench.run(*command.words, stdout=command.stdout)
            judge_equal(bench, f"{kind}, {' and '.join(names)}", *commands)


def mums(bench: Bench) -> None:
    reference, query = (assembly(bench, name) for name in PAIRS[0])
    commands = tammar_matches(bench, reference, query, "mum", 20), mummer(bench, reference, query, "mum")
    ours, theirs = bench.race(*commands)
    bench.at_least("speed, over that of mummer", theirs.seconds / ours.seconds, 5, "x")
    judge_equal(bench, "MUMs", *commands)


def mems(bench: Bench) -> None:
    reference, query = bench.input("chrX70.fa"), bench.input("pfal.fa")
    from_fasta = tammar_matches(bench, reference, query, "mem", 50)
    from_index = tammar_matches(bench, tammar_index(bench, reference), query, "mem", 50)
    words: list[Word] = ["e-mem", "-n", "-b", "-c", "-l", 50, "-t", bench.threads, reference, query]
    e_mem = Command("e-mem -n -b -c", words, bench.cache / "peer.mummer")
    with contextlib.chdir(bench.cache):  # e-mem keeps its scratch files in the current folder.
        whole, indexed, theirs = bench.race(from_fasta, from_index, e_mem)
    bench.at_least("speed from FASTA, over that of e-mem", theirs.seconds / whole.seconds, 1, "x")
    bench.at_least("speed with the index built, over that of e-mem", theirs.seconds / indexed.seconds, 2, "x")
    judge_equal(bench, "MEMs", from_index, e_mem)


def tammar_shared(bench: Bench, genomes: list[Path], output: Path, *options: Word) -> Command:
    label = " ".join(["tammar shared", *map(str, options)]) + f", {len(genomes)} genomes"
    return Command(label, [TAMMAR, "shared", *genomes, "-t", bench.threads, *options], output)


def joint_tree(bench: Bench) -> None:
    genomes = sorted(bench.input("assemblies").glob("*.fa"))
    (cost,) = bench.race(tammar_shared(bench, genomes, bench.cache / "shared.tsv", "--in", 2, "-l", 100))
    bases = sum(letters(bench, genome) for genome in genomes)
    bench.at_most("bytes of memory an input base", cost.peak_bytes / bases, 40)


def mutated_copy(bench: Bench, number: int) -> Path:
    """E. coli with changes of its own: substitutions, and one in ten an inserted or a deleted base."""

    def write(part: Path) -> None:
        source = random.Random(number)
        bases = bytearray(b"".join(bench.input("ecoli.fa").read_bytes().splitlines()[1:]))
        for at in sorted(source.sample(range(len(bases)), round(CHANGES_PER_BASE * len(bases))), reverse=True):
            other = source.choice([base for base in b"ACGT" if base != bases[at]])
            bases[at : at + 1] = source.choices([[other], [other, bases[at]], []], weights=[18, 1, 1])[0]
        part.write_bytes(b">chromosome\n" + bases + b"\n")

    return bench.cached(f"ecoli-copy{number}.fa", write)


def many_genomes(bench: Bench) -> None:
    copies = [mutated_copy(bench, number) for number in range(100)]
    outputs = bench.cache / "shared10.tsv", bench.cache / "shared100.tsv"
    few, many = bench.race(tammar_shared(bench, copies[:10], outputs[0]), tammar_shared(bench, copies, outputs[1]))
    bench.at_most("time for 100, over that for 10", many.seconds / few.seconds, 10, "x")
    more_output = outputs[1].stat().st_size - outputs[0].stat().st_size
    bench.at_most(
        "growth of memory, against that of the output",
        (many.peak_bytes - few.peak_bytes) / 1e6,
        more_output / 1e6,
        " MB",
    )


COMPARISONS: dict[str, Comparison] = {
    "same-sets": same_sets,
    "mums": mums,
    "mems": mems,
    "joint-tree": joint_tree,
    "many-genomes": many_genomes,
}
