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
 * The strings that a search found, with what is needed to write them.
 *
 * @param firstOccurrences a text that holds each string's first occurrence, at the same position as in {@code layout}
 * @param ownsText whether {@code firstOccurrences} is a copy that {@link #close} must close
 * @param spoilers the genomes that each, alone, remove most of the shared bases
 */
public record Findings(
        FoundStrings strings,
        GenomeLayout layout,
        PackedText firstOccurrences,
        Genomes genomes,
        boolean ownsText,
        List<Spoiler> spoilers)
        implements AutoCloseable {
    Findings(FoundStrings strings, GenomeLayout layout, PackedText firstOccurrences, Genomes genomes) {
        this(strings, layout, firstOccurrences, genomes, false, List.of());
    }

    /**
     * Returns a copy that owns the text of the strings' first occurrences, and so closes that text when it is closed.
     */
    Findings owningText() {
        return new Findings(strings, layout, firstOccurrences, genomes, true, spoilers);
    }

    /**
     * Runs {@code search} with each minimum length in turn. Returns the first result that is not empty, or else the
     * last.
     */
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
        try (PackedText _ = ownsText ? firstOccurrences : null) {
            strings.close();
        }
    }
}
