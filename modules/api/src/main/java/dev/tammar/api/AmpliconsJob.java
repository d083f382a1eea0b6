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
 * Finds every product of some primer pairs, as {@code tammar amplicons} does.
 *
 * {@snippet :
 * AmpliconsJob.of(List.of(GenomeFile.of(Path.of("genome.fa"))), Path.of("primers.csv"))
 *         .mismatches(1)
 *         .run(Output.toFile(Path.of("products.tsv")), Settings.defaults());
 * }
 */
public final class AmpliconsJob {
    /** The formats of products. Later versions may add to these. */
    public enum Format {
        TSV,
        BED,
        FASTA
    }

    private final List<GenomeFile> genomes;
    private final @Nullable Path file;

    /** The oligos of the one pair, as the user wrote them, if there is no file. */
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

    /** In several FASTA files or in one index, for the pairs of a table, a FASTA or a primer BED. */
    public static AmpliconsJob of(List<GenomeFile> genomes, Path primers) {
        return new AmpliconsJob(genomes, primers);
    }

    /** The same for one pair, each of IUPAC letters from 5' to 3'. It is named {@code pair}. */
    public static AmpliconsJob of(List<GenomeFile> genomes, String forward, String reverse) {
        return new AmpliconsJob(genomes, null).add(forward, Role.FORWARD).add(reverse, Role.REVERSE);
    }

    /** Adds a probe to the one pair. A file has its own. */
    public AmpliconsJob probe(String sequence) {
        Arguments.require(file == null, "a file of primers has its own probes, in a column or named like NAME_P");
        return add(sequence, Role.PROBE);
    }

    private AmpliconsJob add(String written, Role role) {
        Arguments.require(!Oligo.of(written).letters().isEmpty(), "'" + written + "' is no sequence of IUPAC letters");
        given.add(new NamedOligo(role.name().toLowerCase(Locale.ROOT), written, role));
        return this;
    }

    /** Takes a table's names from this column: its header, or its number from 1. By default it is guessed. */
    public AmpliconsJob nameColumn(String column) {
        columns = new ChosenColumns(List.of(column.strip()), columns.sequences());
        return this;
    }

    /** Takes a table's oligos from these columns: forward, reverse and probe, unless their headers say otherwise. */
    public AmpliconsJob sequenceColumns(List<String> wanted) {
        columns = new ChosenColumns(
                columns.names(), wanted.stream().map(String::strip).distinct().toList());
        return this;
    }

    /** The genome on which a primer BED without sequences places its primers: by default the first. It also tells where primers would lie. */
    public AmpliconsJob primerReference(GenomeFile genome) {
        primerReference = genome;
        return this;
    }

    /** The most of each primer: 2 by default. */
    public AmpliconsJob mismatches(int most) {
        Arguments.require(
                most >= 0 && most < Panel.MOST_LETTERS,
                "the number of mismatches must be from 0 to below a primer's length");
        mismatches = most;
        return this;
    }

    /** Allows no mismatch in so many bases at a primer's 3' end: 3 by default. */
    public AmpliconsJob exactThreePrime(int bases) {
        exactEnd = Arguments.atLeast(0, bases, "the exact 3' end");
        return this;
    }

    /** Lets only so many bases at each primer's 3' end bind, for primers with 5' tails. Products leave the tails out. */
    public AmpliconsJob annealing(int bases) {
        annealing = Arguments.atLeast(1, bases, "the number of bases that bind");
        return this;
    }

    /** Makes every contig a genome of its own. */
    public AmpliconsJob byContig(boolean on) {
        byContig = on;
        return this;
    }

    /** Also writes a table of the primers that fail, and why, wherever a pair has no product in a genome. */
    public AmpliconsJob dropouts(Output table) {
        dropouts = table;
        return this;
    }

    /** The least and the most letters of a product, with its primers: 0 and 4,000 by default. */
    public AmpliconsJob lengths(int least, int most) {
        minLength = Arguments.atLeast(0, least, "the least length");
        maxLength = Arguments.atLeast(Math.max(1, least), most, "the greatest length");
        return this;
    }

    /** Lets products cross the origin of these contigs, or of {@code all}, as of those that their files call circular unless one name is {@code none}. */
    public AmpliconsJob circular(List<String> contigs) {
        circular = new CircularContigs(contigs);
        return this;
    }

    /** Also pairs the primers of different pairs, as if all were in one tube. */
    public AmpliconsJob multiplex(boolean on) {
        multiplex = on;
        return this;
    }

    /** Writes how many products each pair has in each genome, instead of the products: NA if a primer's site was not sequenced. */
    public AmpliconsJob matrix(boolean on) {
        matrix = on;
        return checked();
    }

    /** Adds the names of each product's two primers to its row. */
    public AmpliconsJob primerNames(boolean on) {
        primerNames = on;
        return checked();
    }

    /** TSV by default. */
    public AmpliconsJob format(Format wanted) {
        format = wanted;
        return checked();
    }

    private AmpliconsJob checked() {
        Arguments.require(
                !matrix || format == Format.TSV, "the matrix is a table, so it goes with neither BED nor FASTA");
        Arguments.require(
                !primerNames || (!matrix && format == Format.TSV),
                "only the table of products has the names of primers");
        return this;
    }

    /** Writes the result, which is the same for any settings. */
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

    /** Records of several files are read together, as their names depend on whether any two clash. */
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

    /** Reads the pairs and starts their search. The primers' reference is read once, as it may be a pipe. */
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
