package dev.tammar.search.internal.job;

import dev.tammar.core.Progress;
import dev.tammar.io.internal.Limits;
import dev.tammar.search.internal.amplicon.DropoutFinder;
import dev.tammar.search.internal.amplicon.PrimerIndex;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Warns of primer pairs that would have a product with another option: a higher {@code --max-length}, or
 * {@code --anneal} for tailed primers.
 */
final class NearMissWarnings {
    private static final int MOST_WARNINGS = 10;

    private final Panel panel;

    // The warnings by pair number. Each names the first genome in which the pair nearly had a product.
    private final Map<Integer, String> tooLong = new TreeMap<>();
    private final Map<Integer, String> tailed = new TreeMap<>();

    NearMissWarnings(Panel panel) {
        this.panel = panel;
    }

    /**
     * Checks whether any of the {@code failing} pairs, which have no product in this genome, would have one with a
     * higher length limit or with its primers' 5' ends ignored.
     */
    void addGenome(String genome, BitSet failing, DropoutFinder finder) {
        for (int pair : failing.stream().toArray()) {
            String subject = SearchStats.shortened(panel.names.get(pair)) + " has no product in " + genome;
            if (!tooLong.containsKey(pair)) {
                finder.tooLong(panel.primersOf(pair))
                        .ifPresent(facing -> tooLong.put(
                                pair,
                                subject + ", as the product would have " + Limits.format(facing.length())
                                        + " bases; raise --max-length to get it"));
            }
            if (!tailed.containsKey(pair)
                    && finder.tailed(panel.primersOf(pair)).isPresent()) {
                tailed.put(
                        pair,
                        subject + ", though the last " + PrimerIndex.THREE_PRIME_BASES
                                + " bases of its primers match; if they have 5' tails, give --anneal with the number of bases that bind");
            }
        }
    }

    /**
     * Prints the warnings. A pair in {@code amplifying} has a product in some genome, so it gets no warning about 5'
     * tails.
     */
    void warn(BitSet amplifying, Progress progress) {
        tailed.keySet().removeIf(amplifying::get);
        for (Map<Integer, String> kind : List.of(tooLong, tailed)) {
            kind.values().stream().limit(MOST_WARNINGS).forEach(progress::warn);
            if (kind.size() > MOST_WARNINGS) {
                progress.warn("the same holds for " + Limits.format(kind.size() - MOST_WARNINGS) + " more pairs");
            }
        }
    }
}
