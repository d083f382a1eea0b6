package dev.tammar.cli;

import dev.tammar.api.AmpliconSummary;
import dev.tammar.api.AmpliconsJob;
import dev.tammar.api.GenomeFile;
import dev.tammar.api.Output;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

final class AmpliconsCommand extends Subcommand {
    /** The most primer pairs without a product that the closing summary lists by name. */
    private static final int MOST_NAMED_PAIRS = 100;

    private final Argument<List<GenomeFile>> genomes = arguments.parameters(
            "GENOME", 1, GenomeFile.class, "FASTA, GenBank or GFF files, one genome each, or one index.");
    private final Argument<Path> primers = arguments.option(
            "--primers",
            "FILE",
            Path.class,
            "The primers: a table with one pair per row, a table or FASTA with names like X_F and X_R, or a primer BED.");
    private final Argument<String> forward =
            arguments.option("--forward", "SEQ", String.class, "One forward primer, 5' to 3', instead of --primers.");
    private final Argument<String> reverse =
            arguments.option("--reverse", "SEQ", String.class, "The reverse primer for --forward, 5' to 3'.");
    private final Argument<String> probe =
            arguments.option("--probe", "SEQ", String.class, "A probe for --forward and --reverse.");
    private final Argument<String> nameColumn = arguments.option(
            "--name-column",
            "COLUMN",
            String.class,
            "The table column that holds the names, by header or number (default: detected).");
    private final Argument<List<String>> sequenceColumns = arguments.repeatable(
            "--sequence-column",
            "COLUMN[,COLUMN...]",
            String.class,
            "The table columns that hold the forward primer, reverse primer and probe (default: detected).");
    private final Argument<GenomeFile> primerReference = arguments.option(
            "--primer-reference",
            "GENOME",
            GenomeFile.class,
            "The genome from which a primer BED without sequences takes them (default: the first genome).");
    private final Argument<Integer> k =
            arguments.option("-k", "K", Integer.class, "The most mismatches allowed in each primer (default: 2).");
    private final Argument<Integer> exactEnd = arguments.option(
            "--exact-3prime", "N", Integer.class, "Allow no mismatch in a primer's last N bases (default: 3).");
    private final Argument<Integer> annealing = arguments.option(
            "--anneal", "N", Integer.class, "For primers with 5' tails: only their last N bases bind (default: all).");
    private final Argument<Integer> minLength = arguments.option(
            "--min-length", "N", Integer.class, "The shortest product to report, primers included (default: 0).");
    private final Argument<Integer> maxLength =
            arguments.option("--max-length", "N", Integer.class, "The longest product to report (default: 4000).");
    private final Argument<List<String>> circular = arguments.circular("products");
    private final Argument<Boolean> multiplex = arguments.flag(
            "--multiplex", "Also find products between primers of different pairs, as in a multiplex PCR.");
    private final Argument<Boolean> byContig =
            arguments.flag("--by-contig", "Treat every contig as a separate genome.");
    private final Argument<Boolean> matrix = arguments.flag(
            "--matrix",
            "Write only the number of products of each pair in each genome, with NA where a primer's site was not sequenced.");
    private final Argument<Path> dropouts = arguments.option(
            "--dropouts",
            "FILE",
            Path.class,
            "Also write a table of which primer fails, and why, wherever a pair has no product.");
    private final Argument<Boolean> primerNames =
            arguments.flag("--primer-names", "Add the names of each product's two primers to its row.");
    private final Argument<AmpliconsJob.Format> format = arguments.option(
            "--format",
            "FORMAT",
            AmpliconsJob.Format.class,
            "tsv, bed or fasta (default: by the extension of -o, else tsv).");
    private final Argument<Path> output = arguments.output();

    AmpliconsCommand() {
        super(
                "amplicons",
                "Finds every PCR product of primer pairs, allowing K mismatches per primer.",
                "tammar amplicons genomes/*.fa --primers primers.csv --matrix",
                "tammar amplicons genome.fa --forward AGAGTTTGATCMTGGCTCAG --reverse TACGGYTACCTTGTTACGACTT");
    }

    @Override
    Task prepare() {
        AmpliconsJob.Format written = Extensions.format(format.orNull(), output.orNull(), AmpliconsJob.Format.TSV);
        AmpliconsJob job = newJob().lengths(minLength.or(0), maxLength.or(4000))
                .circular(circular.get())
                .multiplex(multiplex.get())
                .byContig(byContig.get())
                .matrix(matrix.get())
                .primerNames(primerNames.get())
                .format(written);
        annealing.ifGiven(job::annealing);
        dropouts.ifGiven(file -> job.dropouts(output(file, "tsv")));
        probe.ifGiven(job::probe);
        k.ifGiven(job::mismatches);
        exactEnd.ifGiven(job::exactThreePrime);
        primerReference.ifGiven(job::primerReference);
        nameColumn.ifGiven(job::nameColumn);
        job.sequenceColumns(sequenceColumns.get().stream()
                .flatMap(Pattern.compile(",")::splitAsStream)
                .toList());
        refuseGenomesAround("--primers");
        Output target = output(output.orNull(), written);
        return settings -> describe(job.run(target, settings));
    }

    private AmpliconsJob newJob() {
        if (primers.isGiven() && !forward.isGiven() && !reverse.isGiven()) {
            return AmpliconsJob.of(genomes.get(), primers.get());
        }
        if (!primers.isGiven() && forward.isGiven() && reverse.isGiven()) {
            return AmpliconsJob.of(genomes.get(), forward.get(), reverse.get());
        }
        throw new IllegalArgumentException("give either --primers FILE, or both --forward SEQ and --reverse SEQ");
    }

    private static String describe(AmpliconSummary summary) {
        List<String> names = summary.pairsWithoutProduct();
        return "found " + count(summary.products(), "product") + " of " + count(summary.pairs(), "pair") + " in "
                + count(summary.genomes(), "genome")
                + (names.isEmpty()
                        ? ""
                        : "; no product for "
                                + String.join(", ", names.subList(0, Math.min(MOST_NAMED_PAIRS, names.size()))))
                + (names.size() <= MOST_NAMED_PAIRS
                        ? ""
                        : " and " + count(names.size() - MOST_NAMED_PAIRS, "other") + ", which --matrix shows");
    }
}
