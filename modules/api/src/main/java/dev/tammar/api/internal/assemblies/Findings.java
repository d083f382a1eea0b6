package dev.tammar.api.internal.assemblies;

import dev.tammar.core.internal.text.PackedText;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.tree.internal.strings.FoundStrings;
import java.util.Iterator;
import java.util.function.BiFunction;
import java.util.function.ToLongFunction;

/**
 * Strings that were found, with what it takes to write them. It is valid only while it is lent.
 *
 * @param firsts a text that holds each string's first occurrence, at its position in the layout
 */
public record Findings(FoundStrings strings, Layout layout, PackedText firsts, Genomes genomes) {
    /** Searches from each of the lengths in turn, and lends out the first result that is not empty, or the last. */
    static long deliver(
            StringOptions options,
            Workspace workspace,
            BiFunction<Integer, FoundStrings, Findings> search,
            ToLongFunction<Findings> receiver) {
        for (Iterator<Integer> lengths = options.lengthsToTry().iterator(); ; ) {
            try (FoundStrings strings = new FoundStrings(options.longest(), workspace)) {
                Findings findings = search.apply(lengths.next(), strings);
                if (!strings.isEmpty() || !lengths.hasNext()) {
                    return receiver.applyAsLong(findings);
                }
            }
        }
    }
}
