package dev.tammar.compare.internal.job.shared;

import dev.tammar.compare.internal.job.Genomes;
import dev.tammar.compare.internal.strings.FoundStrings;
import dev.tammar.core.internal.text.GenomeLayout;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.core.internal.work.Workspace;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiFunction;

/**
 * Strings that were found, with what it takes to write them.
 *
 * @param firsts a text that holds each string's first occurrence, at its position in the layout
 * @param ownsFirsts whether that text was copied for this search, and is closed with it; else an index holds it
 * @param spoilers the genomes that each alone take most of the shared bases away
 */
public record Findings(
        FoundStrings strings,
        GenomeLayout layout,
        PackedText firsts,
        Genomes genomes,
        boolean ownsFirsts,
        List<Spoiler> spoilers)
        implements AutoCloseable {
    Findings(FoundStrings strings, GenomeLayout layout, PackedText firsts, Genomes genomes) {
        this(strings, layout, firsts, genomes, false, List.of());
    }

    /** The same, with the text to close. */
    Findings owningFirsts() {
        return new Findings(strings, layout, firsts, genomes, true, spoilers);
    }

    /** Searches from each of the lengths in turn, and returns the first result that is not empty, or the last. */
    static Findings search(
            List<Integer> lengths,
            FoundStrings.Keep keep,
            Workspace workspace,
            BiFunction<Integer, FoundStrings, Findings> search) {
        for (Iterator<Integer> length = lengths.iterator(); ; ) {
            FoundStrings strings = new FoundStrings(keep, workspace);
            try {
                Findings findings = search.apply(length.next(), strings);
                if (!strings.isEmpty() || !length.hasNext()) {
                    return findings;
                }
            } catch (RuntimeException | Error e) {
                strings.close();
                throw e;
            }
            strings.close();
        }
    }

    @Override
    public void close() {
        try (PackedText _ = ownsFirsts ? firsts : null) {
            strings.close();
        }
    }
}
