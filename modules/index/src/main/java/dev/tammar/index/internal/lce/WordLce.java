package dev.tammar.index.internal.lce;

import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedQuery;
import dev.tammar.core.internal.text.PackedText;

/** Common extensions by comparing words: a word for every 32 bases, and the fastest way when they are short. A compact index has no other. */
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

    /** What two suffixes share, given that it is at least {@code known} and capped at {@code limit}. */
    public static long between(PackedText text, long first, long second, long known, long limit) {
        for (long shared = known; shared < limit; shared += Bases.PER_WORD) {
            long difference = text.window(first + shared) ^ text.window(second + shared);
            if (difference != 0) {
                return Math.min(limit, shared + Bases.leadingMatches(difference));
            }
        }
        return limit;
    }

    /** What two suffixes share, given that it is at least {@code known}. */
    public static long between(PackedText text, long first, long second, long known) {
        return between(text, first, second, known, Math.min(text.suffixLength(first), text.suffixLength(second)));
    }

    /** What the query from {@code offset} on shares with a suffix, up to {@code limit} and the query's end. */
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
