package dev.tammar.compare.internal.job;

import dev.tammar.compare.internal.strings.FoundStrings;
import dev.tammar.core.internal.text.GenomeLayout;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.index.internal.Index;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Strings that were found, with what it takes to write them.
 *
 * @param firsts a text that holds each string's first occurrence, at its position in the layout
 * @param pivot the index that holds that text, if it was built for this search
 */
public record Findings(
        FoundStrings strings,
        GenomeLayout layout,
        PackedText firsts,
        Genomes genomes,
        @Nullable Index pivot) implements AutoCloseable {
    /** Searches from each of the lengths in turn, and returns the first result that is not empty, or the last. */
    static Findings search(
            List<Integer> lengths,
            boolean longest,
            Workspace workspace,
            BiFunction<Integer, FoundStrings, Findings> search) {
        for (Iterator<Integer> length = lengths.iterator(); ; ) {
            FoundStrings strings = new FoundStrings(longest, workspace);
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
        try (pivot) {
            strings.close();
        }
    }
}
