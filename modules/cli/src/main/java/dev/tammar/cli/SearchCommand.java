package dev.tammar.cli;

import dev.tammar.api.GenomeFile;
import dev.tammar.api.Output;
import dev.tammar.api.SearchJob;
import dev.tammar.api.SearchOptions;
import dev.tammar.api.SearchSummary;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "search",
        description = "Finds every site of primers, probes, guides or reads within K differences.",
        footer = {
            "  tammar search genome.fa --queries primers.csv -k 3 --exact-3prime 5",
            "  tammar search genome.fa -q GAGTCCGAGCAGAAGAAGAA -k 4 --pam NGG --count"
        })
final class SearchCommand extends Subcommand {
    @Parameters(paramLabel = "GENOME", arity = "1..*", description = "FASTA files, one genome each, or one index.")
    private List<GenomeFile> genomes = new ArrayList<>();

    @Option(
            names = "--queries",
            paramLabel = "FILE",
            description = "FASTA, FASTQ, one sequence a line, or a table from a spreadsheet. May be repeated.")
    private List<Path> files = new ArrayList<>();

    @Option(
            names = {"-q", "--query"},
            paramLabel = "SEQ",
            description = "A query of IUPAC letters. May be repeated.")
    private List<String> sequences = new ArrayList<>();

    @Option(names = "-k", paramLabel = "K", description = "The most differences (default: 0).")
    private int k;

    @Option(names = "--edits", description = "Count inserted and deleted bases as differences too.")
    private boolean edits;

    @Option(
            names = "--pam",
            paramLabel = "PAM",
            split = ",",
            description = "Motifs, such as NGG,NAG, of which one must lie just beside the site.")
    private List<String> pams = new ArrayList<>();

    @Option(
            names = "--pam-side",
            paramLabel = "3|5",
            description = "The side of the site that has the PAM (default: 3).")
    private @Nullable String pamSide;

    @Option(names = "--exact-3prime", paramLabel = "N", description = "Allow no difference in a query's last N bases.")
    private int exactEnd;

    @Option(names = "--strand", paramLabel = "STRAND", description = "both (the default), forward or reverse.")
    private SearchOptions.Strands strands = SearchOptions.Strands.BOTH;

    @Option(names = "--first", paramLabel = "N", description = "Only the first N sites of each query, by position.")
    private @Nullable Long first;

    @Option(names = "--count", description = "Only the number of sites in each genome, by their differences.")
    private boolean count;

    @Option(names = "--genomes", description = "Only the genomes that hold each query.")
    private boolean holders;

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "tsv, bed or sam (default: from the extension of -o, else tsv).")
    private SearchJob.@Nullable Format format;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Default: standard output.")
    private @Nullable Path output;

    @Override
    Task prepare() {
        SearchJob job = SearchJob.of(genomes, options())
                .format(Extensions.format(format, output, SearchJob.Format.TSV))
                .commandLine(String.join(" ", commandLine()));
        addQueries(job);
        ifGiven(first, job::first);
        if (count) {
            job.count();
        }
        if (holders) {
            job.genomes();
        }
        Output target = output(output);
        return settings -> describe(job.run(target, settings));
    }

    private SearchOptions options() {
        if (pamSide != null && pams.isEmpty()) {
            throw new IllegalArgumentException("--pam-side needs --pam");
        }
        SearchOptions.PamSide side = switch (Objects.requireNonNullElse(pamSide, "3")) {
            case "3", "3'" -> SearchOptions.PamSide.THREE_PRIME;
            case "5", "5'" -> SearchOptions.PamSide.FIVE_PRIME;
            default -> throw new IllegalArgumentException("--pam-side must be 3 or 5");
        };
        return (edits ? SearchOptions.edits(k) : SearchOptions.mismatches(k))
                .withPam(side, pams.toArray(String[]::new))
                .withExactThreePrime(exactEnd)
                .withStrands(strands);
    }

    /** Files and sequences go in the order in which they were given. */
    private void addQueries(SearchJob job) {
        if (files.isEmpty() && sequences.isEmpty()) {
            throw new IllegalArgumentException("give something to search for, with --queries FILE or -q SEQ");
        }
        Iterator<Path> file = files.iterator();
        Iterator<String> sequence = sequences.iterator();
        for (String option : givenOptions()) {
            if (option.equals("--queries")) {
                job.queries(file.next());
            } else if (option.equals("--query")) {
                job.query(sequence.next());
            }
        }
    }

    private String describe(SearchSummary summary) {
        String queries = format("%,d %s", summary.queries(), summary.queries() == 1 ? "query" : "queries");
        String found = holders
                ? "listed " + count(summary.found(), "genome") + " for " + queries
                : "found " + count(summary.found(), "site") + " of " + queries;
        List<String> names = summary.namesWithoutSite();
        long unnamed = summary.queriesWithoutSite() - names.size();
        return found
                + (names.isEmpty() ? "" : "; no site for " + String.join(", ", names))
                + (unnamed == 0 ? "" : " and " + count(unnamed, "other") + ", which --count shows");
    }
}
