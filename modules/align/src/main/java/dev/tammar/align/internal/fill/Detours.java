package dev.tammar.align.internal.fill;

import dev.tammar.align.internal.chain.Anchor;
import java.util.ArrayList;
import java.util.List;

/**
 * Takes out of a chain the anchors that it should not be forced through.
 *
 * <p>In a tandem repeat an anchor may lie on a neighbouring copy. The chain then leaves its diagonal and soon comes back,
 * and an alignment through it would have two gaps that are not real. Leaving a true anchor out costs only time.
 */
final class Detours {
    /** Smaller changes of diagonal are the usual errors of long reads, and prove nothing. */
    private static final int MIN_SHIFT = 4;

    /** A way back is looked for until the detour's anchors have so many bases. */
    private static final int MAX_BASES = 200;

    private Detours() {}

    static List<Anchor> without(List<Anchor> anchors) {
        List<Anchor> kept = new ArrayList<>(anchors.size());
        kept.add(anchors.getFirst());
        for (int next = 1; next < anchors.size(); next++) {
            next = wayBack(anchors, next, kept.getLast().diagonal());
            kept.add(anchors.get(next));
        }
        return kept;
    }

    /** The anchor with which a detour from this diagonal is over, or {@code first} if that one starts none. */
    private static int wayBack(List<Anchor> anchors, int first, long diagonal) {
        long shift = Math.abs(anchors.get(first).diagonal() - diagonal);
        int bases = anchors.get(first).length();
        for (int i = first + 1; shift >= MIN_SHIFT && i < anchors.size() && bases <= MAX_BASES; i++) {
            if (2 * Math.abs(anchors.get(i).diagonal() - diagonal) <= shift) {
                return i;
            }
            bases += anchors.get(i).length();
        }
        return first;
    }
}
