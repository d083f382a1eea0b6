package dev.tammar.compare.internal.strings;

import dev.tammar.core.internal.text.PackedText;
import java.util.ArrayList;
import java.util.List;

/**
 * Groups the strings of the pivot (the indexed genome) by how many other genomes lack them. Level k holds the strings
 * that at most k genomes lack.
 *
 * <p>Idea: a string stays on its level if the next genome contains it, and otherwise moves up one. Two maximal strings
 * with the same count never nest, so each level is one {@link SharedRanges} and can be handled like the case in which
 * all genomes must agree.
 *
 * <p>Cost: each genome takes time proportional to the ranges on all levels, and nothing of it is stored.
 */
public final class SharedLevels implements AutoCloseable {
    private final List<SharedRanges> levels = new ArrayList<>();
    private final SharedRanges excluded = new SharedRanges();
    private final SharedRanges spare = new SharedRanges();
    private final int minLength;

    /**
     * Prepares to count the genomes that lack each string, up to {@code mostLacking}. At first no genome lacks any
     * string of {@code pivot}, the indexed genome.
     */
    public SharedLevels(PackedText pivot, int minLength, int mostLacking) {
        this.minLength = minLength;
        for (int level = 0; level <= mostLacking; level++) {
            levels.add(Pivot.wholeRanges(pivot, minLength));
        }
    }

    /**
     * Removes the strings in {@code held}, which an earlier genome contains. They were already found when that genome
     * was indexed.
     */
    public void exclude(SharedRanges held) {
        spare.setCopy(excluded);
        excluded.setUnion(spare, held);
        levels.forEach(level -> level.removeWithin(excluded));
    }

    /**
     * Counts one more genome, which contains the strings in {@code held}. Every other string is now lacked by one more
     * genome.
     */
    public void add(SharedRanges held) {
        for (int k = levels.size() - 1; k >= 0; k--) {
            SharedRanges level = levels.get(k);
            spare.setIntersection(level, held, minLength);
            if (k == 0) {
                level.setCopy(spare);
            } else {
                level.setUnion(spare, levels.get(k - 1));
            }
            level.removeWithin(excluded);
        }
    }

    /**
     * Returns whether every string is already lacked by too many genomes, so that further genomes cannot change the
     * result.
     */
    public boolean isEmpty() {
        return levels.getLast().size() == 0;
    }

    /** Returns the memory that the remaining strings' ranges currently take. */
    public long byteSize() {
        return levels.stream().mapToLong(SharedRanges::byteSize).sum();
    }

    /**
     * Finishes counting, and returns a list whose element k has the ranges that exactly k genomes lack. {@link #close}
     * closes them.
     */
    public List<SharedRanges> finish() {
        for (int k = levels.size() - 1; k > 0; k--) {
            levels.get(k).removeWithin(levels.get(k - 1));
        }
        return levels;
    }

    @Override
    public void close() {
        levels.forEach(SharedRanges::close);
        excluded.close();
        spare.close();
    }
}
