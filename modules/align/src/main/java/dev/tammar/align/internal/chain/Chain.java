package dev.tammar.align.internal.chain;

import java.util.List;

/**
 * Anchors on one strand and on nearby diagonals, in the query's order. Neighbours may overlap.
 *
 * @param score the query's bases in its anchors, less the {@link ChainCosts}
 * @param from where it starts on the query's forward strand
 * @param to where it ends there
 */
public record Chain(List<Anchor> anchors, int score, int from, int to) {
    public boolean isReverse() {
        return anchors.getFirst().reverse();
    }

    public long referenceStart() {
        return anchors.getFirst().position();
    }

    public long referenceEnd() {
        return anchors.getLast().position() + anchors.getLast().length();
    }

    /** Whether it rests on sampled anchors alone, so that copies as good may have gone unseen. */
    public boolean isSampled() {
        for (Anchor anchor : anchors) {
            if (!anchor.sampled()) {
                return false;
            }
        }
        return true;
    }
}
