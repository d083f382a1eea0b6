package dev.tammar.cli;

import dev.tammar.api.GenomeFile;
import dev.tammar.api.Output;
import dev.tammar.api.SearchJob;
import dev.tammar.api.SearchOptions;
import dev.tammar.api.SearchSummary;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;

final class SearchCommand extends Subcommand {
    private final Argument<List<GenomeFile>> genomes = arguments.parameters(
            "GENOME", 1, GenomeFile.class, "FASTA, GenBank or GFF files, one genome each, or one index.");
    private final Argument<List<Path>> files = arguments.repeatable(
            "--queries",
            "FILE",
            Path.class,
            "The queries: FASTA, FASTQ, one sequence per line, or a table from a spreadsheet. May be repeated.");
    private final Argument<List<String>> sequences =
            arguments.repeatable("-q|--query", "SEQ", String.class, "A query of IUPAC letters. May be repeated.");
    private final Argument<String> nameColumn = arguments.option(
            "--name-column",
            "COLUMN",
            String.class,
            "The table column that holds the names, by header or number (default: detected).");
    private final Argument<List<String>> sequenceColumns = arguments.repeatable(
            "--sequence-column",
            "COLUMN[,COLUMN...]",
            String.class,
            "The table columns that hold the sequences, by header or number (default: detected).");
    private final Argument<Integer> k = arguments.option(
            "-k", "K", Integer.class, "The most mismatches allowed, or with --edits the most edits (default: 0).");
    private final Argument<Boolean> edits =
            arguments.flag("--edits", "Count inserted and deleted bases as differences too.");
    private final Argument<Integer> dnaBulge = arguments.option(
            "--dna-bulge",
            "N",
            Integer.class,
            "Besides K mismatches, allow one bulge of up to N bases that only the genome has.");
    private final Argument<Integer> rnaBulge = arguments.option(
            "--rna-bulge",
            "N",
            Integer.class,
            "Besides K mismatches, allow one bulge of up to N bases that only the query has. A site has at most one bulge of either kind.");
    private final Argument<List<String>> pams = arguments.repeatable(
            "--pam",
            "PAM[,PAM...]",
            String.class,
            "Require one of these motifs, such as NGG,NAG, directly beside the site.");
    private final Argument<String> pamSide =
            arguments.option("--pam-side", "3|5", String.class, "The side of the site that has the PAM (default: 3).");
    private final Argument<Integer> exactEnd =
            arguments.option("--exact-3prime", "N", Integer.class, "Allow no difference in a query's last N bases.");
    private final Argument<SearchOptions.Strands> strands = arguments.option(
            "--strand",
            "STRAND",
            SearchOptions.Strands.class,
            "The strand to search: both (default), forward or reverse.");
    private final Argument<List<String>> circular = arguments.circular("sites");
    private final Argument<Long> first =
            arguments.option("--first", "N", Long.class, "Report only the first N sites of each query, by position.");
    private final Argument<Boolean> count =
            arguments.flag("--count", "Report only the number of sites in each genome with 0, 1, ... K differences.");
    private final Argument<Boolean> holders =
            arguments.flag("--genomes", "Report only the genomes in which each query has a site.");
    private final Argument<SearchJob.Format> format = arguments.option(
            "--format",
            "FORMAT",
            SearchJob.Format.class,
            "tsv, bed or sam (default: by the extension of -o, else tsv).");
    private final Argument<Path> output = arguments.output();

    SearchCommand() {
        super(
                "search",
                "Finds every site of primers, probes, guides or reads within K differences.",
                "tammar search genome.fa --queries primers.csv -k 3 --exact-3prime 5",
                "tammar search genome.fa -q GAGTCCGAGCAGAAGAAGAA -k 4 --pam NGG --count");
    }

    @Override
    Task prepare() {
        SearchJob.Format written = Extensions.format(format.orNull(), output.orNull(), SearchJob.Format.TSV);
        SearchJob job =
                SearchJob.of(genomes.get(), options()).format(written).commandLine(String.join(" ", commandLine()));
        job.circular(circular.get());
        addQueries(job);
        nameColumn.ifGiven(job::nameColumn);
        job.sequenceColumns(sequenceColumns.get().stream()
                .flatMap(Pattern.compile(",")::splitAsStream)
                .toList());
        refuseGenomesAround("--queries");
        first.ifGiven(job::first);
        if (count.get()) {
            job.count();
        }
        if (holders.get()) {
            job.genomes();
        }
        Output target = output(output.orNull(), written);
        return settings -> describe(job.run(target, settings));
    }

    private SearchOptions options() {
        if (pamSide.isGiven() && pams.get().isEmpty()) {
            throw new IllegalArgumentException("--pam-side needs --pam");
        }
        SearchOptions.PamSide side = switch (pamSide.or("3")) {
            case "3", "3'" -> SearchOptions.PamSide.THREE_PRIME;
            case "5", "5'" -> SearchOptions.PamSide.FIVE_PRIME;
            default -> throw new IllegalArgumentException("--pam-side must be 3 or 5");
        };
        return (edits.get() ? SearchOptions.edits(k.or(0)) : SearchOptions.mismatches(k.or(0)))
                .withPam(
                        side,
                        pams.get().stream()
                                .flatMap(Pattern.compile(",")::splitAsStream)
                                .toArray(String[]::new))
                .withBulges(dnaBulge.or(0), rnaBulge.or(0))
                .withExactThreePrime(exactEnd.or(0))
                .withStrands(strands.or(SearchOptions.Strands.BOTH));
    }

    /** Adds the queries from {@code --queries} and {@code -q} to the job, in command-line order. */
    private void addQueries(SearchJob job) {
        if (files.get().isEmpty() && sequences.get().isEmpty()) {
            throw new IllegalArgumentException("give something to search for, with --queries FILE or -q SEQ");
        }
        Iterator<Path> file = files.get().iterator();
        Iterator<String> sequence = sequences.get().iterator();
        for (String option : givenOptions()) {
            if (option.equals("--queries")) {
                Converters.files(file.next()).forEach(job::queries);
            } else if (option.equals("--query")) {
                job.query(sequence.next());
            }
        }
    }

    private String describe(SearchSummary summary) {
        String queries = format("%,d %s", summary.queries(), summary.queries() == 1 ? "query" : "queries");
        String found = holders.get()
                ? "listed " + count(summary.found(), "genome") + " for " + queries
                : "found " + count(summary.found(), "site") + " of " + queries;
        List<String> names = summary.namesWithoutSite();
        long unnamed = summary.queriesWithoutSite() - names.size();
        return found
                + (names.isEmpty() ? "" : "; no site for " + String.join(", ", names))
                + (unnamed == 0 ? "" : " and " + count(unnamed, "other") + ", which --count shows");
    }
}
