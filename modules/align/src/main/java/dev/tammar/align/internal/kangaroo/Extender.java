package dev.tammar.align.internal.kangaroo;

import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.index.internal.Index;
import dev.tammar.index.internal.lce.QueryLce;
import dev.tammar.index.internal.lce.WordLce;
import dev.tammar.index.internal.search.AnchoredQuery;
import org.jspecify.annotations.Nullable;

/**
 * Computes longest common extensions (LCE) between the text and a pattern that may contain IUPAC wildcards.
 *
 * <p>Idea: compare 32 bases at a time until that has cost as much as building an {@link AnchoredQuery} would. From then
 * on, each extension takes constant time. So a long pattern pays for that only if it has many hits, and never pays more
 * than twice the better strategy.
 */
public final class Extender implements QueryLce {
    /** Up to this length in bases, comparing directly is as fast as a constant-time LCE query. */
    public static final int SHORT = 256;

    private final Index index;
    private final PackedText text;
    private final long passesBeforeAnchoring;
    private MaskedPattern pattern = new MaskedPattern();
    private @Nullable AnchoredQuery anchored;
    private long basesBeforeAnchoring;

    /**
     * Creates an extender. Building an {@link AnchoredQuery} is assumed to cost as much as
     * {@code passesBeforeAnchoring} passes over the pattern.
     */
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

    /**
     * Continues an extension from offset {@code from}, where it may have stopped at a wildcard. Returns the offset of
     * the first true mismatch.
     */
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

    /**
     * Returns whether the pattern's letter at {@code offset}, which may be a wildcard, matches the text at
     * {@code position}.
     */
    public boolean matches(int offset, long position) {
        return ((pattern.bases(offset) >>> text.base(position)) & 1) != 0 && text.isBase(position);
    }

    /**
     * Returns whether the pattern's letters in {@code [from, to)} all match when its first letter lies at text position
     * {@code origin}.
     */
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
