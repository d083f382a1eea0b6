"""RNA-seq against STAR and HISAT2: accuracy on simulated reads, real libraries and downstream tools, and speed."""

import dataclasses
import gzip
import json
import runpy
import shlex
from pathlib import Path

import rna_peers as peers
from harness import TAMMAR, Bench, Command, Comparison
from rna_peers import Intron, Library
from tools import repeated, shared_file, tammar_index

COLUMNS = ("exact", "exact_spliced", "precision", "recall", "novel_recall")
MOST_WRONG_PER_MILLION = 50

# How far featureCounts' counts may differ from those on STAR's BAM, in percent.
REAL_SETS = {"human-chr22-HBR-UHR": 1, "human-chr1-airway": 5}

LARGE_ANNOTATION = 250_000


def usual_library(bench: Bench) -> Library:
    return Library("chrX70_rna", peers.chrx(bench), [bench.input(f"chrX70_rna_{mate}.fq.gz") for mate in (1, 2)])


def score(bench: Bench, bam: Path) -> dict[str, float]:
    scorer, scores = shlex.quote(str(shared_file("bench/score-spliced"))), bench.cache / "rna-score.txt"
    bench.run("bash", "-o", "pipefail", "-c", f"samtools view {shlex.quote(str(bam))} | {scorer}", stdout=scores)
    return {name: float(value.rstrip("%")) for name, value in (word.split("=") for word in scores.read_text().split())}


def accuracy(bench: Bench) -> None:
    """tammar gets the reads untrimmed and makes one pass. STAR gets them trimmed, and with the annotation makes two."""
    others = [peers.simulated_library(bench, length, 100_000, seed) for length, seed in ((50, 52), (150, 152))]
    for library in (usual_library(bench), *others):
        for annotated in (True, False):
            bam = bench.cache / "rna.tammar.bam"
            bench.time(peers.tammar(bench, library, annotated, bam))
            ours = score(bench, bam)
            star = score(bench, peers.star_results(bench, peers.trimmed(bench, library), annotated) / "Aligned.out.bam")
            label = f"{library.name}, {'GTF' if annotated else 'no GTF'}"
            for column in COLUMNS:
                bench.at_least(f"{label}: {column}", ours[column], star[column], "%")
            most_wrong = MOST_WRONG_PER_MILLION * ours["reads"] / 1e6 if library not in others and annotated else None
            target = star["wrong_at_mapq20"] if most_wrong is None else min(most_wrong, star["wrong_at_mapq20"])
            bench.note(f"{label}: STAR's wrong at MAPQ 20", f"{star['wrong_at_mapq20']:.0f}")
            bench.at_most(f"{label}: wrong at MAPQ 20", ours["wrong_at_mapq20"], target)


def junctions(table: Path) -> dict[Intron, int]:
    """The uniquely mapped fragments of each junction."""
    return {(row[0], int(row[1]), int(row[2])): int(row[6]) for row in map(str.split, table.read_text().splitlines())}


def feature_counts(bench: Bench, library: Library, bam: Path, strand: int) -> dict[str, int]:
    table = bench.cache / "rna.featureCounts.tsv"
    bench.run("featureCounts", "-p", "--countReadPairs", "-s", strand, "-a", library.genome.genes, "-o", table, bam)
    return {row[0]: int(row[6]) for row in (line.split("\t") for line in table.read_text().splitlines()[2:])}


def real_set(bench: Bench, name: str) -> None:
    library = peers.real_library(bench, name)
    bam, table, counts, log = (
        bench.cache / f"rna.tammar.{ending}" for ending in ("bam", "SJ.out.tab", "counts.tsv", "Log.final.out")
    )
    outputs = ("--junctions", table, "--counts", counts, "--star-log", log, "-R", r"@RG\tID:x\tSM:x\tPL:ILLUMINA")
    bench.time(peers.tammar(bench, library, True, bam, *outputs))
    star = peers.star_results(bench, library, True)

    annotated = peers.annotated_introns(library.genome)
    wanted = {each for each, reads in junctions(star / "SJ.out.tab").items() if reads >= 2 and each in annotated}
    found = 100 * len(wanted & junctions(table).keys()) / len(wanted)
    bench.at_least(f"{name}: STAR's annotated junctions", found, 98, "%")

    ours = [feature_counts(bench, library, bam, strand) for strand in range(3)]
    theirs = feature_counts(bench, library, star / "Aligned.out.bam", 0)
    difference = 100 * sum(abs(ours[0][gene] - count) for gene, count in theirs.items()) / sum(theirs.values())
    bench.at_most(f"{name}: counts unlike STAR's", difference, REAL_SETS[name], "%")
    rows = [line.split("\t") for line in counts.read_text().splitlines()[4:]]
    unequal = sum(int(row[1 + strand]) != ours[strand][row[0]] for row in rows for strand in range(3))
    bench.at_most(f"{name}: --counts unlike featureCounts", unequal, 0)

    report = bench.cache / "rna.picard.txt"
    validate = ("PicardCommandLine", "ValidateSamFile", "-I", bam, "-R", library.genome.fasta, "-O", report)
    bench.run("bash", "-c", '"$@" || test $? -gt 0 -a $? -lt 4', "-", *validate)
    bench.at_most(f"{name}: errors that Picard finds", report.read_text().count("ERROR"), 0)

    bench.run("multiqc", "-f", "-m", "star", "--no-report", "-o", bench.cache / "rna.multiqc", log)
    data = json.loads((bench.cache / "rna.multiqc/multiqc_data/multiqc_data.json").read_text())
    shown = sum(sample["total_reads"] for sample in data["report_saved_raw_data"]["multiqc_star"].values())
    pairs = gzip.decompress(library.reads[0].read_bytes()).count(b"\n") // 4
    bench.at_most(f"{name}: pairs that MultiQC does not show", abs(pairs - shown), 0)


def true_shares(bench: Bench, library: Library) -> dict[str, float]:
    """Each annotated transcript's share of the fragments, from the levels that the simulator drew."""

    def write(part: Path) -> None:
        simulator = runpy.run_path(str(shared_file("bench/transcripts")))
        known = simulator["read_transcripts"](str(library.genome.genes))
        genome = simulator["read_genome"](str(library.genome.fasta))
        levels = simulator["Library"](genome, known, simulator["DEFAULTS"]).levels
        rows = library.genome.genes.read_text().splitlines()
        names = dict.fromkeys(row.split('transcript_id "')[1].split('"')[0] for row in rows)
        weights = {
            name: levels[each] * each.size() / known.count(each) for name, each in zip(names, known, strict=True)
        }
        part.write_text(json.dumps({name: weight / sum(weights.values()) for name, weight in weights.items()}))

    shares: dict[str, float] = json.loads(bench.cached(f"{library.name}.shares.json", write).read_text())
    return shares


def salmon_error(bench: Bench, bam: Path, fasta: Path, truth: dict[str, float]) -> float:
    """The percentage of fragments that would have to move to another transcript to give the true shares."""
    folder = bench.cache / "rna.salmon"
    bench.run("salmon", "--no-version-check", "quant", "-p", 1, "-l", "ISR", "-t", fasta, "-a", bam, "-o", folder)
    reads = {row[0]: float(row[4]) for row in map(str.split, (folder / "quant.sf").read_text().splitlines()[1:])}
    total = sum(reads.values())
    return 50 * sum(abs(reads[name] / total - share) for name, share in truth.items())


def assembled_transcripts(bench: Bench, library: Library, bam: Path) -> int:
    """The annotated chains of introns that StringTie assembles without the annotation."""
    ordered, gtf = bench.cache / "rna.sorted.bam", bench.cache / "rna.stringtie.gtf"
    bench.run("samtools", "sort", "-l", 1, "-o", ordered, bam)
    bench.run("stringtie", "--rf", "-o", gtf, ordered)
    return len(peers.intron_chains(gtf) & peers.intron_chains(library.genome.genes))


def real_and_downstream(bench: Bench) -> None:
    for name in REAL_SETS:
        real_set(bench, name)

    library = usual_library(bench)
    bam, on_transcripts, fasta = (bench.cache / f"rna.tammar.{ending}" for ending in ("bam", "transcripts.bam", "fa"))
    bench.time(peers.tammar(bench, library, True, bam, "--transcriptome", on_transcripts, "--transcript-fasta", fasta))
    star = peers.star_results(bench, peers.trimmed(bench, library), True)
    truth = true_shares(bench, library)
    ours, theirs = (
        salmon_error(bench, each, fasta, truth) for each in (on_transcripts, star / "Aligned.toTranscriptome.out.bam")
    )
    bench.at_most("salmon's error, against that from STAR", ours, theirs, "%")
    ours, theirs = (assembled_transcripts(bench, library, each) for each in (bam, star / "Aligned.out.bam"))
    bench.at_least("StringTie's true transcripts, against STAR", ours, theirs)


def write_large_annotation(genes: Path, part: Path) -> None:
    """Shifted copies of the real transcripts, with rows about as long as GENCODE's."""
    rows = [line.split("\t") for line in genes.read_text().splitlines()]
    transcripts = len({row[8] for row in rows})
    more = ' gene_type "protein_coding"; exon_id "ENSE00002234944.1"; level 2; tag "basic"; tag "MANE_Select";' * 2
    with gzip.open(part, "wt", compresslevel=1) as gtf:
        for copy in range(-(-LARGE_ANNOTATION // transcripts)):
            shift = 401 * (copy // 4)
            for contig, source, kind, start, end, _, strand, _, names in rows:
                renamed = names.replace('gene_id "', f'gene_id "{copy // 2}-').replace('pt_id "', f'pt_id "{copy}-')
                place = f"{int(start) - shift}\t{int(end) - shift}\t.\t{strand}\t."
                gtf.write(f"{contig}\t{source}\t{kind}\t{place}\t{renamed}{more}\n")


def speed(bench: Bench) -> None:
    """Three million reads to SAM, untrimmed only for tammar. The peers run once. STAR makes nf-core's two passes."""
    library = usual_library(bench)
    untrimmed, trimmed = (
        dataclasses.replace(each, reads=[repeated(bench, reads, 5) for reads in each.reads])
        for each in (library, peers.trimmed(bench, library))
    )
    index = tammar_index(bench, library.genome.fasta)
    call = (TAMMAR, "map", index, "-t", bench.threads)
    mapping = Command("tammar map --gtf", [*call, *untrimmed.reads, "--gtf", library.genome.genes])
    (ours,) = bench.race(mapping, runs=min(bench.runs, 2))
    star = peers.star(bench, trimmed, True, bench.cache / "rna.star-speed", "--outStd", "SAM", "--twopassMode", "Basic")
    hisat2_cost, star_cost = bench.race(peers.hisat2(bench, trimmed), star, runs=1)
    bench.at_least("speed, over HISAT2's", hisat2_cost.seconds / ours.seconds, 2, "x")
    bench.at_least("speed, over STAR's", star_cost.seconds / ours.seconds, 6, "x")

    large = bench.cached("chrX70-large.gtf.gz", lambda part: write_large_annotation(library.genome.genes, part))
    one_read = bench.cached("one-read.fa", lambda part: part.write_text(">read\n" + "ACGTTGCA" * 8 + "\n"))
    without, loading = bench.race(
        Command("one read, no annotation", [*call, one_read, "--preset", "rna"]),
        Command("one read, 250,000 transcripts", [*call, one_read, "--gtf", large]),
        runs=1,
    )
    bench.at_most("loading 250,000 transcripts", loading.seconds - without.seconds, 3, " s")
    outputs = ("--counts", "/dev/null", "--junctions", "/dev/null")
    peak = bench.run(*call, *library.reads, "--gtf", large, *outputs).peak_bytes
    bench.at_most("memory with those, less the index", (peak - index.stat().st_size) / 1e6, 500, " MB")


COMPARISONS: dict[str, Comparison] = {"accuracy": accuracy, "real": real_and_downstream, "speed": speed}
