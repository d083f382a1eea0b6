package dev.tammar.cli;

import dev.tammar.api.ExportJob;
import dev.tammar.api.GenomeFile;
import dev.tammar.api.Output;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

final class ExportCommand extends Subcommand {
    private final Argument<GenomeFile> reference = arguments.reference();
    private final Argument<List<String>> regions =
            arguments.parameters("REGION", 0, String.class, "For --fasta: NAME or NAME:START-END, 1-based.");
    private final Map<ExportJob.Part, Argument<Boolean>> parts = Map.of(
            ExportJob.Part.SUFFIX_ARRAY,
                    arguments.flag("--sa", "The suffix array: the contig and position of each suffix, in order."),
            ExportJob.Part.LCP,
                    arguments.flag(
                            "--lcp",
                            "The LCP array: the length of the prefix that each suffix shares with the one before."),
            ExportJob.Part.INVERSE_ARRAY,
                    arguments.flag(
                            "--isa", "The inverse suffix array: the 1-based rank of the suffix at each A, C, G or T."),
            ExportJob.Part.BWT,
                    arguments.flag(
                            "--bwt",
                            "The Burrows-Wheeler transform: the letter before each suffix, or $ at a contig's start."),
            ExportJob.Part.FASTA, arguments.flag("--fasta", "The sequence as FASTA: all of it, or the given regions."),
            ExportJob.Part.TREE,
                    arguments.flag("--tree", "The suffix tree in Graphviz's DOT, for at most 10,000 bases."));
    private final Argument<Path> output = arguments.output();

    ExportCommand() {
        super(
                "export",
                "Prints an index's suffix array, LCP array, BWT, sequence or suffix tree.",
                "tammar export genome.fa --sa | head",
                "tammar export genome.fa.tammar --fasta chr1:1000-2000");
    }

    @Override
    Task prepare() {
        List<ExportJob.Part> chosen = parts.entrySet().stream()
                .filter(flag -> flag.getValue().get())
                .map(Map.Entry::getKey)
                .toList();
        if (chosen.size() != 1) {
            throw new IllegalArgumentException(
                    "give exactly one option that says what to export, such as --sa or --fasta");
        }
        ExportJob.Part part = chosen.getFirst();
        ExportJob job = ExportJob.of(reference.get(), part).regions(regions.get());
        Output target = output(
                output.orNull(),
                switch (part) {
                    case FASTA -> "fasta";
                    case TREE -> "dot";
                    case BWT -> "text";
                    default -> "tsv";
                });
        String noun = switch (part) {
            case FASTA -> "sequence";
            case TREE -> "node";
            default -> "value";
        };
        return settings -> "wrote " + count(job.run(target, settings), noun) + " to " + target.name();
    }
}
