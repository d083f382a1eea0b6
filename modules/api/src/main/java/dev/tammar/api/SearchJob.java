package dev.tammar.api;

import dev.tammar.core.internal.text.Contigs;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.index.internal.Reference;
import dev.tammar.io.internal.output.Sink;
import dev.tammar.io.internal.queries.ChosenColumns;
import dev.tammar.io.internal.sam.SamOptions;
import dev.tammar.search.internal.Criteria;
import dev.tammar.search.internal.job.AnswerFormat;
import dev.tammar.search.internal.job.CountTable;
import dev.tammar.search.internal.job.GenomeTable;
import dev.tammar.search.internal.job.QueryStream;
import dev.tammar.search.internal.job.SearchPipeline;
import dev.tammar.search.internal.job.SearchStats;
import dev.tammar.search.internal.job.SiteRecords;
import dev.tammar.search.internal.job.SiteTable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Finds every site where some queries match a genome, exactly or with differences, as {@code tammar search} does.
 *
 * {@snippet :
 * SearchJob.of(List.of(GenomeFile.of(Path.of("genome.fa"))), SearchOptions.mismatches(3))
 *         .queries(Path.of("primers.csv"))
 *         .run(Output.toFile(Path.of("sites.tsv")), Settings.defaults());
 * }
 */
public final class SearchJob {
    /** The formats in which sites can be written. Later versions may add more. */
    public enum Format {
        TSV,
        BED,
        SAM
    }

    private enum Question {
        SITES,
        COUNTS,
        GENOMES
    }

    private final List<GenomeFile> genomes;
    private final SearchOptions options;
    private final List<QueryStream.Source> sources = new ArrayList<>();
    private ChosenColumns columns = ChosenColumns.NONE;
    private CircularContigs circular = CircularContigs.NONE;
    private Question question = Question.SITES;
    private Format format = Format.TSV;
    private long most = Long.MAX_VALUE;
    private String commandLine = "";

    private SearchJob(List<GenomeFile> genomes, SearchOptions options) {
        this.genomes = List.copyOf(genomes);
        this.options = options;
    }

    /** Creates a job that searches one or more FASTA files, or one index. */
    public static SearchJob of(List<GenomeFile> genomes, SearchOptions options) {
        return new SearchJob(genomes, options);
    }

    /** Adds the queries in a file, which may be FASTA, FASTQ, BAM, CRAM, one sequence per line, or a table. */
    public SearchJob queries(Path file) {
        sources.add(new QueryStream.InFile(file));
        return this;
    }

    /**
     * Chooses the column of a query table that holds the names, by header or 1-based number. By default it is detected.
     */
    public SearchJob nameColumn(String column) {
        columns = new ChosenColumns(List.of(column.strip()), columns.sequences());
        return this;
    }

    /**
     * Chooses the columns of a query table that hold the sequences, by header or 1-based number. By default they are
     * detected.
     */
    public SearchJob sequenceColumns(List<String> wanted) {
        columns = new ChosenColumns(
                columns.names(), wanted.stream().map(String::strip).distinct().toList());
        return this;
    }

    /** Adds one query, given as IUPAC letters. The output uses its sequence as its name. */
    public SearchJob query(String sequence) {
        options.queryLetters(sequence);
        sources.add(new QueryStream.Given(sequence));
        return this;
    }

    /** Declares contigs circular, so that sites may span their origins. The name {@code all} means every contig. */
    public SearchJob circular(List<String> contigs) {
        circular = new CircularContigs(contigs);
        return this;
    }

    /** Limits the output to each query's first {@code sites} sites, in order of position. */
    public SearchJob first(long sites) {
        Arguments.require(sites >= 1, "the number of first sites must be 1 or more");
        most = sites;
        return checked();
    }

    /**
     * Writes counts instead of sites: for each query and genome, the number of sites with each number of differences.
     */
    public SearchJob count() {
        return ask(Question.COUNTS);
    }

    /** Writes the names of the genomes in which each query has a site, instead of the sites. */
    public SearchJob genomes() {
        return ask(Question.GENOMES);
    }

    /** Sets the format of the sites. The default is TSV. */
    public SearchJob format(Format wanted) {
        format = wanted;
        return checked();
    }

    /** Sets the command line that is recorded in the {@code @PG} line of SAM output. */
    public SearchJob commandLine(String text) {
        commandLine = text;
        return this;
    }

    private SearchJob ask(Question wanted) {
        Arguments.require(question == Question.SITES || question == wanted, "ask for counts or for genomes, not both");
        question = wanted;
        return checked();
    }

    private SearchJob checked() {
        if (question != Question.SITES && (most != Long.MAX_VALUE || format != Format.TSV)) {
            throw new IllegalArgumentException(
                    "counts and lists of genomes summarise all sites, so they cannot be limited to the first sites or written as BED or SAM");
        }
        return this;
    }

    /** Runs the job and writes the result to {@code output}. The result does not depend on {@code settings}. */
    public SearchSummary run(Output output, Settings settings) {
        Criteria criteria = options.criteria();
        Workspace workspace = settings.workspace();
        QueryStream queries = new QueryStream(sources, columns, criteria, workspace);
        List<Path> inputs = new ArrayList<>(GenomeFiles.paths(genomes));
        inputs.addAll(queries.files());
        try (Sink sink = Outputs.open(output, inputs);
                queries) {
            // Read the first query now, so that a bad file of queries fails before the genome is indexed.
            queries.hasNext();
            SearchStats stats = References.use(genomes, settings, reference -> {
                BitSet circles = circular.find(genomes, reference);
                queries.decodeWith(reference.text());
                AnswerFormat answers = answerFormat(reference, criteria);
                return SearchPipeline.run(reference, circles, criteria, queries, answers, sink, workspace);
            });
            sink.commit();
            return new SearchSummary(stats);
        }
    }

    private AnswerFormat answerFormat(Reference reference, Criteria criteria) {
        Contigs contigs = reference.contigs();
        return switch (question) {
            case COUNTS -> new CountTable(contigs, criteria.mostDifferences());
            case GENOMES -> new GenomeTable(contigs);
            case SITES ->
                format == Format.SAM
                        ? new SiteRecords(
                                reference,
                                criteria,
                                most,
                                new SamOptions(Version.current(), commandLine, null, false, false))
                        : new SiteTable(contigs, criteria, most, format == Format.BED);
        };
    }
}
