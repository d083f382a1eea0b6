package dev.tammar.compare.internal.homology;

import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedText;

/**
 * Holds a batch of seeds of a text, each with the window of 32 bases around it. A window is taken from the strand on
 * which its seed comes first in the alphabet. Callers work through a batch in short loops, so that their cache misses
 * overlap.
 */
final class SeedWindows {
    static final int BATCH = 512;

    final long[] windows = new long[BATCH];

    /** Twice the position at which each seed starts, plus 1 if its window is on the reverse strand. */
    final long[] places = new long[BATCH];

    int size;

    private final PackedText text;
    private final SpacedSeed seed;

    SeedWindows(PackedText text, SpacedSeed seed) {
        this.text = text;
        this.seed = seed;
    }

    /** Returns the forward strand's window around the seed that starts at {@code position}. */
    long around(long position) {
        long start = position - seed.flank();
        return start < 0 ? text.window(0) >>> (-2 * start) : text.window(start);
    }

    /** Adds the seed that starts at {@code position}. The batch must have room for it. */
    void add(long position) {
        long forward = around(position);
        long reverse = Bases.reverse(~forward);
        // All ones or 0. A branch would be mispredicted for every other seed.
        long isReverse = ((reverse & seed.mask()) - (forward & seed.mask())) >> 63;
        windows[size] = forward ^ ((forward ^ reverse) & isReverse);
        places[size++] = 2 * position - isReverse;
    }
}
