package dev.tammar.cli;

import dev.tammar.api.ExportJob;
import dev.tammar.api.GenomeFile;
import dev.tammar.api.Output;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "export",
        description = "Prints one of an index's arrays, its sequence or its tree, with no header.",
        footer = {"  tammar export genome.fa --sa | head", "  tammar export genome.fa.tammar --fasta chr1:1000-2000"})
@SuppressWarnings("NullAway.Init") // picocli sets the parameters.
final class ExportCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "REF", description = "A FASTA or an index.")
    private GenomeFile reference;

    @Parameters(index = "1..*", paramLabel = "REGION", description = "For --fasta: NAME or NAME:START-END, 1-based.")
    private List<String> regions = new ArrayList<>();

    private final Set<ExportJob.Part> parts = new HashSet<>();

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            order = 10,
            description = "Default: standard output.")
    private @Nullable Path output;

    @Option(
            names = "--sa",
            order = 1,
            description = "The suffix array: the contig and position of each suffix, in order.")
    void suffixArray(boolean given) {
        choose(given, ExportJob.Part.SUFFIX_ARRAY);
    }

    @Option(names = "--lcp", order = 2, description = "What each suffix shares with the one before.")
    void lcp(boolean given) {
        choose(given, ExportJob.Part.LCP);
    }

    @Option(
            names = "--isa",
            order = 3,
            description = "The 1-based rank of the suffix at each A, C, G or T, by position.")
    void inverse(boolean given) {
        choose(given, ExportJob.Part.INVERSE_ARRAY);
    }

    @Option(names = "--bwt", order = 4, description = "The letter before each suffix, or $ at a contig's start.")
    void bwt(boolean given) {
        choose(given, ExportJob.Part.BWT);
    }

    @Option(names = "--fasta", order = 5, description = "The sequence: all of it, or the regions.")
    void fasta(boolean given) {
        choose(given, ExportJob.Part.FASTA);
    }

    @Option(names = "--tree", order = 6, description = "The suffix tree in Graphviz's DOT, for at most 10,000 bases.")
    void tree(boolean given) {
        choose(given, ExportJob.Part.TREE);
    }

    private void choose(boolean given, ExportJob.Part part) {
        if (given) {
            parts.add(part);
        }
    }

    @Override
    Task prepare() {
        if (parts.size() != 1) {
            throw new IllegalArgumentException(
                    "give exactly one option that says what to export, such as --sa or --fasta");
        }
        ExportJob.Part part = parts.iterator().next();
        ExportJob job = ExportJob.of(reference, part).regions(regions);
        Output target = output(output);
        String noun = switch (part) {
            case FASTA -> "sequence";
            case TREE -> "node";
            default -> "value";
        };
        return settings -> "wrote " + count(job.run(target, settings), noun) + " to " + target.name();
    }
}
