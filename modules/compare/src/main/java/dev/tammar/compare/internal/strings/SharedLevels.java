package dev.tammar.compare.internal.strings;

import dev.tammar.core.internal.text.PackedText;
import java.util.ArrayList;
import java.util.List;

/**
 * The pivot's strings by how many of the other genomes lack them. Level k has those that k lack at most.
 *
 * <p>Idea: a string stays on its level if the next genome holds it, and else rises by one. Two maximal strings with the
 * same count never nest, so each level is one {@link SharedRanges}, and is treated as if all genomes had to agree.
 *
 * <p>Cost: a genome takes time in the ranges of all levels, and leaves nothing behind.
 */
public final class SharedLevels implements AutoCloseable {
    private final List<SharedRanges> levels = new ArrayList<>();
    private final SharedRanges excluded = new SharedRanges();
    private final SharedRanges spare = new SharedRanges();
    private final int minLength;

    /** Starts with all strings of the pivot, of which up to {@code mostLacking} genomes may lack each. */
    public SharedLevels(PackedText pivot, int minLength, int mostLacking) {
        this.minLength = minLength;
        for (int level = 0; level <= mostLacking; level++) {
            levels.add(Pivot.wholeRanges(pivot, minLength));
        }
    }

    /** Leaves out the strings that a genome holds, as they were found with that one as the pivot. */
    public void exclude(SharedRanges held) {
        spare.setCopy(excluded);
        excluded.setUnion(spare, held);
        levels.forEach(level -> level.removeWithin(excluded));
    }

    /** Counts one more genome, which holds these strings. */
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

    /** Whether no string is left, so that further genomes change nothing. */
    public boolean isEmpty() {
        return levels.getLast().size() == 0;
    }

    /** The memory that the levels take now. */
    public long byteSize() {
        return levels.stream().mapToLong(SharedRanges::byteSize).sum();
    }

    /** Ends the counting. At k are then the ranges that exactly k genomes lack. They are closed with this. */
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
