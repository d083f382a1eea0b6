package dev.tammar.align.internal.kangaroo;

import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.index.internal.Index;
import dev.tammar.index.internal.lce.QueryLce;
import dev.tammar.index.internal.lce.WordLce;
import dev.tammar.index.internal.search.AnchoredQuery;
import org.jspecify.annotations.Nullable;

/**
 * The longest common extension between a pattern, wildcards and all, and the text.
 *
 * <p>Idea: compare words until that has cost as much as anchoring the pattern would, and from then on jump in constant
 * time. So a long query pays for its matching statistics only if it has many places, and at most twice the least cost.
 */
public final class Extender implements QueryLce {
    /** Up to this length, a constant-time jump would compare as many words itself. */
    public static final int SHORT = 256;

    private final Index index;
    private final PackedText text;
    private final long passesBeforeAnchoring;
    private MaskedPattern pattern = new MaskedPattern();
    private @Nullable AnchoredQuery anchored;
    private long basesBeforeAnchoring;

    /** Anchoring a pattern is taken to cost as much as comparing all its words so many times. */
    public Extender(Index index, int passesBeforeAnchoring) {
        this.index = index;
        text = index.text();
        this.passesBeforeAnchoring = passesBeforeAnchoring;
    }

    public void follow(MaskedPattern next) {
        pattern = next;
        anchored = null;
        basesBeforeAnchoring = next.length <= SHORT ? Long.MAX_VALUE : passesBeforeAnchoring * next.length;
    }

    public boolean isAnchored() {
        return anchored != null;
    }

    @Override
    public int between(int offset, long position) {
        if (position >= text.length()) {
            return 0;
        }
        int shared = jump(offset, position);
        return pattern.hasWildcards ? pastWildcards(offset + shared, position - offset) - offset : shared;
    }

    /** A jump stops at a wildcard, so words that hold one are compared by their masks. Returns the first miss. */
    private int pastWildcards(int from, long origin) {
        int offset = from;
        while (offset < pattern.length) {
            int behind = offset % Bases.PER_WORD;
            long window = text.window(origin + offset) >>> (2 * behind);
            long misses = pattern.misses(offset / Bases.PER_WORD, window) << (2 * behind);
            int matching = Bases.leadingMatches(misses | text.breakMask(origin + offset));
            if (behind + matching < Bases.PER_WORD) {
                return Math.min(offset + matching, pattern.length);
            }
            offset += Bases.PER_WORD - behind;
            if (offset < pattern.length && pattern.packed.otherMask(offset) == 0) {
                offset += jump(offset, origin + offset);
            }
        }
        return pattern.length;
    }

    /** Whether one letter of the pattern matches at a position of the text. */
    public boolean matches(int offset, long position) {
        return ((pattern.bases(offset) >>> text.base(position)) & 1) != 0 && text.isBase(position);
    }

    /** Whether the letters from {@code from} to before {@code to} all match, with the pattern at this origin. */
    public boolean matchesAll(int from, int to, long origin) {
        return from == to || between(from, origin + from) >= to - from;
    }

    private int jump(int offset, long position) {
        if (anchored != null) {
            return anchored.between(offset, position);
        }
        int shared = WordLce.between(pattern.packed, offset, text, position, Integer.MAX_VALUE);
        basesBeforeAnchoring -= shared;
        if (basesBeforeAnchoring < 0) {
            anchored = new AnchoredQuery(pattern.packed, index.newSearch(), index.lce());
        }
        return shared;
    }
}
