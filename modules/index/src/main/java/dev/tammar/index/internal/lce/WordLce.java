package dev.tammar.index.internal.lce;

import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedQuery;
import dev.tammar.core.internal.text.PackedText;

/**
 * Answers longest common extension (LCE) queries by comparing 32 bases at a time. This is the fastest way for short
 * matches, and the only one that a compact index has.
 */
public record WordLce(PackedText text) implements Lce {
    @Override
    public long between(long first, long second) {
        return between(first, second, Long.MAX_VALUE);
    }

    @Override
    public long between(long first, long second, long limit) {
        long most = Math.min(limit, Math.min(text.suffixLength(first), text.suffixLength(second)));
        return first == second ? most : between(text, first, second, 0, most);
    }

    @Override
    public boolean takesRangeMinimum(long shared) {
        return false;
    }

    /** Returns the LCE of two suffixes, capped at {@code limit}. The first {@code known} bases are taken to match. */
    public static long between(PackedText text, long first, long second, long known, long limit) {
        for (long shared = known; shared < limit; shared += Bases.PER_WORD) {
            long difference = text.window(first + shared) ^ text.window(second + shared);
            if (difference != 0) {
                return Math.min(limit, shared + Bases.leadingMatches(difference));
            }
        }
        return limit;
    }

    /** Returns the LCE of two suffixes, skipping the first {@code known} bases, which are taken to match. */
    public static long between(PackedText text, long first, long second, long known) {
        return between(text, first, second, known, Math.min(text.suffixLength(first), text.suffixLength(second)));
    }

    /**
     * Returns the length of the exact match that starts at {@code offset} in the query and {@code position} in the
     * text, up to {@code limit}.
     */
    public static int between(PackedQuery query, int offset, PackedText text, long position, int limit) {
        int most = text.suffixLength(position, Math.min(limit, query.length() - offset));
        for (int shared = 0; shared < most; shared += Bases.PER_WORD) {
            long difference = query.window(offset + shared) ^ text.window(position + shared);
            if (query.hasOthers()) {
                difference |= query.otherMask(offset + shared);
            }
            if (difference != 0) {
                return Math.min(most, shared + Bases.leadingMatches(difference));
            }
        }
        return most;
    }
}
