package dev.tammar.search.internal.job;

import dev.tammar.core.Progress;
import dev.tammar.io.internal.Limits;
import dev.tammar.search.internal.amplicon.DropoutFinder;
import dev.tammar.search.internal.amplicon.PrimerIndex;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Tells the user of products that only an option's value rules out, in whatever form the result is written. */
final class NearMissWarnings {
    private static final int MOST_WARNINGS = 10;

    private final Panel panel;

    // By pair: what to say of the first genome in which it was seen.
    private final Map<Integer, String> tooLong = new TreeMap<>();
    private final Map<Integer, String> tailed = new TreeMap<>();

    NearMissWarnings(Panel panel) {
        this.panel = panel;
    }

    /** Looks at the pairs that have no product in a genome. */
    void addGenome(String genome, BitSet failing, DropoutFinder finder) {
        for (int pair : failing.stream().toArray()) {
            String subject = SearchStats.shortened(panel.names.get(pair)) + " has no product in " + genome;
            if (!tooLong.containsKey(pair)) {
                finder.tooLong(panel.primersOf(pair))
                        .ifPresent(facing -> tooLong.put(
                                pair,
                                subject + ", as it would have " + Limits.format(facing.length())
                                        + " bases; raise --max-length to get it"));
            }
            if (!tailed.containsKey(pair)
                    && finder.tailed(panel.primersOf(pair)).isPresent()) {
                tailed.put(
                        pair,
                        subject + ", though the last " + PrimerIndex.THREE_PRIME_BASES
                                + " bases of its primers fit; if they have 5' tails, give --anneal with the number of bases that bind");
            }
        }
    }

    /** A pair with a product in any genome has no tail. */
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
