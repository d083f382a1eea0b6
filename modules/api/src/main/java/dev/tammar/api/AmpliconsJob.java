package dev.tammar.api;

import dev.tammar.core.TammarException;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.index.internal.Reference;
import dev.tammar.io.internal.input.Input;
import dev.tammar.io.internal.input.InputFiles;
import dev.tammar.io.internal.output.Sink;
import dev.tammar.io.internal.queries.ChosenColumns;
import dev.tammar.io.internal.queries.NamedOligo;
import dev.tammar.io.internal.queries.NamedOligo.Role;
import dev.tammar.io.internal.queries.Oligo;
import dev.tammar.io.internal.queries.PrimerFile;
import dev.tammar.io.internal.queries.PrimerPair;
import dev.tammar.io.internal.queries.Skips;
import dev.tammar.search.internal.amplicon.PcrLimits;
import dev.tammar.search.internal.job.AmpliconSearch;
import dev.tammar.search.internal.job.Panel;
import dev.tammar.search.internal.job.ProductRows;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * In-silico PCR: finds every product of some primer pairs, as {@code tammar amplicons} does.
 *
 * {@snippet :
 * AmpliconsJob.of(List.of(GenomeFile.of(Path.of("genome.fa"))), Path.of("primers.csv"))
 *         .mismatches(1)
 *         .run(Output.toFile(Path.of("products.tsv")), Settings.defaults());
 * }
 */
public final class AmpliconsJob {
    /** The formats in which products can be written. Later versions may add more. */
    public enum Format {
        TSV,
        BED,
        FASTA
    }

    private final List<GenomeFile> genomes;
    private final @Nullable Path file;

    /** The primers and probes that were passed as strings, in the user's notation. Empty if they come from a file. */
    private final List<NamedOligo> given = new ArrayList<>();

    private ChosenColumns columns = ChosenColumns.NONE;
    private @Nullable GenomeFile primerReference;
    private CircularContigs circular = CircularContigs.NONE;
    private int mismatches = 2;
    private int exactEnd = 3;
    private int annealing = Panel.MOST_LETTERS;
    private boolean byContig;
    private @Nullable Output dropouts;
    private int minLength;
    private int maxLength = 4000;
    private boolean multiplex;
    private boolean matrix;
    private boolean primerNames;
    private Format format = Format.TSV;

    private AmpliconsJob(List<GenomeFile> genomes, @Nullable Path file) {
        Arguments.require(!genomes.isEmpty(), "no genome was given");
        this.genomes = List.copyOf(genomes);
        this.file = file;
    }

    /**
     * Creates a job that searches FASTA files, or one index, for the primer pairs in a table, a FASTA file or a primer
     * BED.
     */
    public static AmpliconsJob of(List<GenomeFile> genomes, Path primers) {
        return new AmpliconsJob(genomes, primers);
    }

    /**
     * Creates a job for one primer pair, each primer given as IUPAC letters from 5' to 3'. The output calls it
     * {@code pair}.
     */
    public static AmpliconsJob of(List<GenomeFile> genomes, String forward, String reverse) {
        return new AmpliconsJob(genomes, null).add(forward, Role.FORWARD).add(reverse, Role.REVERSE);
    }

    /**
     * Adds a probe to the pair given to {@link #of(List, String, String)}. It cannot be used with a file of primers,
     * which lists its own probes.
     */
    public AmpliconsJob probe(String sequence) {
        Arguments.require(file == null, "a file of primers has its own probes, in a column or named like NAME_P");
        return add(sequence, Role.PROBE);
    }

    private AmpliconsJob add(String written, Role role) {
        Arguments.require(
                !Oligo.of(written).letters().isEmpty(), "'" + written + "' is not a sequence of IUPAC letters");
        given.add(new NamedOligo(role.name().toLowerCase(Locale.ROOT), written, role));
        return this;
    }

    /**
     * Chooses the column of a primer table that holds the names, by header or 1-based number. By default it is
     * detected.
     */
    public AmpliconsJob nameColumn(String column) {
        columns = new ChosenColumns(List.of(column.strip()), columns.sequences());
        return this;
    }

    /**
     * Chooses the columns of a primer table that hold the sequences. They are taken as forward, reverse and probe,
     * unless their headers say otherwise.
     */
    public AmpliconsJob sequenceColumns(List<String> wanted) {
        columns = new ChosenColumns(
                columns.names(), wanted.stream().map(String::strip).distinct().toList());
        return this;
    }

    /**
     * Sets the genome from which a primer BED without sequences takes them; by default, the first genome. Its products
     * also show where a primer should lie in a genome that has Ns there.
     */
    public AmpliconsJob primerReference(GenomeFile genome) {
        primerReference = genome;
        return this;
    }

    /** Sets the most mismatches allowed in each primer. The default is 2. */
    public AmpliconsJob mismatches(int most) {
        Arguments.require(
                most >= 0 && most < Panel.MOST_LETTERS,
                "the number of mismatches must be from 0 to below a primer's length");
        mismatches = most;
        return this;
    }

    /** Sets how many bases at each primer's 3' end must match exactly. The default is 3. */
    public AmpliconsJob exactThreePrime(int bases) {
        exactEnd = Arguments.atLeast(0, bases, "the exact 3' end");
        return this;
    }

    /**
     * Uses only this many bases at each primer's 3' end, for primers with 5' tails. The reported products exclude the
     * tails.
     */
    public AmpliconsJob annealing(int bases) {
        annealing = Arguments.atLeast(1, bases, "the number of bases that bind");
        return this;
    }

    /** Whether to treat every contig as a separate genome. Off by default. */
    public AmpliconsJob byContig(boolean on) {
        byContig = on;
        return this;
    }

    /** Also writes a table that says, wherever a pair has no product in a genome, which primer failed and why. */
    public AmpliconsJob dropouts(Output table) {
        dropouts = table;
        return this;
    }

    /** Sets the shortest and longest product to report, primers included. The defaults are 0 and 4,000 bases. */
    public AmpliconsJob lengths(int least, int most) {
        minLength = Arguments.atLeast(0, least, "the minimum length");
        maxLength = Arguments.atLeast(Math.max(1, least), most, "the maximum length");
        return this;
    }

    /**
     * Declares contigs circular, so that products may span their origins. The name {@code all} means every contig.
     * Contigs that their files call circular are included too, unless the name {@code none} is given.
     */
    public AmpliconsJob circular(List<String> contigs) {
        circular = new CircularContigs(contigs);
        return this;
    }

    /** Whether primers of different pairs may also form products, as in a multiplex PCR. Off by default. */
    public AmpliconsJob multiplex(boolean on) {
        multiplex = on;
        return this;
    }

    /**
     * Whether to write a matrix of product counts by pair and genome, instead of the products. A count is NA if a
     * primer's site was not sequenced.
     */
    public AmpliconsJob matrix(boolean on) {
        matrix = on;
        return checked();
    }

    /** Whether to add the names of each product's two primers to its row. Off by default. */
    public AmpliconsJob primerNames(boolean on) {
        primerNames = on;
        return checked();
    }

    /** Sets the format of the products. The default is TSV. */
    public AmpliconsJob format(Format wanted) {
        format = wanted;
        return checked();
    }

    private AmpliconsJob checked() {
        Arguments.require(
                !matrix || format == Format.TSV, "the matrix is a table, so it cannot be written as BED or FASTA");
        Arguments.require(
                !primerNames || (!matrix && format == Format.TSV),
                "primer names can be added only to the TSV table of products");
        return this;
    }

    /** Runs the job and writes the result to {@code output}. The result does not depend on {@code settings}. */
    public AmpliconSummary run(Output output, Settings settings) {
        List<Path> inputs = new ArrayList<>(GenomeFiles.paths(genomes));
        if (file != null) {
            inputs.add(file);
        }
        if (primerReference != null) {
            inputs.add(primerReference.path());
        }
        if (dropouts != null) {
            Outputs.requireApart(output, dropouts);
        }
        try (Sink sink = Outputs.open(output, inputs);
                Sink table = dropouts == null ? null : Outputs.open(dropouts, inputs)) {
            AmpliconSearch search = prepare(
                    pairs -> new AmpliconSearch(panel(pairs), form(), byContig, sink, table, settings.workspace(sink)),
                    settings);
            if (byContig && genomes.size() > 1) {
                searchJoined(search, settings);
            } else {
                circular.forEachText(genomes, settings, search::search);
            }
            AmpliconSummary summary = new AmpliconSummary(search.finish());
            Outputs.commit(sink, table);
            return summary;
        }
    }

    /**
     * Searches several files as one text. With {@code byContig} they must be read together, as a record's name gets its
     * file's name if it clashes with another.
     */
    private void searchJoined(AmpliconSearch search, Settings settings) {
        InputFiles.requireReadable(GenomeFiles.paths(genomes));
        GenomeLoader.requireFasta(genomes);
        try (Reference all = new Reference(
                genomes.size() + " files", GenomeLoader.join(genomes, settings).text(), settings.workspace())) {
            search.search(all, circular.find(genomes, all));
        }
    }

    private Panel panel(List<PrimerPair> pairs) {
        PcrLimits limits = new PcrLimits(mismatches, exactEnd, minLength, maxLength, multiplex);
        return new Panel(pairs, limits, annealing, file == null ? "the given pair" : file.toString());
    }

    private PrimerPair givenPair(Settings settings) {
        Skips skips = new Skips("the given pair", settings.progress());
        List<NamedOligo> oligos = new ArrayList<>();
        for (NamedOligo written : given) {
            String letters = skips.take(written.name(), written.letters(), Oligo.of(written.letters()));
            oligos.add(new NamedOligo(written.name(), letters, written.role()));
        }
        return new PrimerPair("pair", oligos);
    }

    /**
     * Reads the primer pairs and creates their search with {@code start}. The primers' reference genome is read only
     * once, as it may be a pipe.
     */
    private AmpliconSearch prepare(Function<List<PrimerPair>, AmpliconSearch> start, Settings settings) {
        if (file == null) {
            List<PrimerPair> pairs = List.of(givenPair(settings));
            return onReference(primerReference, _ -> start.apply(pairs), settings);
        }
        try (Input input = Input.open(file, 1)) {
            PrimerFile primers = new PrimerFile(input, columns, settings.progress());
            GenomeFile reference = primerReference;
            if (primers.needsReference()) {
                reference = primerReference == null ? genomes.getFirst() : primerReference;
                if (primerReference == null && InputFiles.isStream(reference.path())) {
                    throw new TammarException(
                            input.name() + ": it has no sequences, and a pipe cannot be read twice for them;"
                                    + " give the scheme's own genome as --primer-reference");
                }
                settings.progress()
                        .note(input.name() + ": it has no sequences, so they are taken from " + reference.path());
            }
            return onReference(reference, text -> start.apply(primers.pairs(text, multiplex)), settings);
        }
    }

    private AmpliconSearch onReference(
            @Nullable GenomeFile reference, Function<@Nullable PackedText, AmpliconSearch> start, Settings settings) {
        if (reference == null) {
            return start.apply(null);
        }
        List<AmpliconSearch> started = new ArrayList<>();
        References.forEachText(List.of(reference), settings, (genome, _) -> {
            started.add(start.apply(genome.text()));
            if (primerReference != null) {
                started.getFirst().learnFrom(genome, genome.contigs().flagged(Contigs.CIRCULAR));
            }
        });
        return started.getFirst();
    }

    private ProductRows.Form form() {
        return switch (format) {
            case BED -> ProductRows.Form.BED;
            case FASTA -> ProductRows.Form.FASTA;
            case TSV ->
                matrix
                        ? ProductRows.Form.MATRIX
                        : primerNames ? ProductRows.Form.TSV_WITH_PRIMERS : ProductRows.Form.TSV;
        };
    }
}
