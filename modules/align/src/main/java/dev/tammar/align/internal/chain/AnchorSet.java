package dev.tammar.align.internal.chain;

import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.index.internal.Texts;
import dev.tammar.index.internal.lce.WordLce;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The anchors of one query so far. It extends a seed's hit to a maximal match, unless that match is known. */
final class AnchorSet {
    /** Bounds the memory and the time of a query that is all repeats. */
    private static final int MAX_ANCHORS = Chainer.MAX_ANCHORS / 4;

    private final PackedText reference;
    private final LongQuery query;
    private final List<Anchor> anchors = new ArrayList<>();
    private final BitSet covered = new BitSet();

    /** A hash table with the newest anchor of each diagonal. Seeds come in order, so only that one can hold the next. */
    private @Nullable Anchor[] newest;

    AnchorSet(PackedText reference, LongQuery query) {
        this.reference = reference;
        this.query = query;
        newest = new Anchor[Integer.highestOneBit(query.length() / 16 + 16)];
    }

    List<Anchor> anchors() {
        return anchors;
    }

    /** The offsets on the forward strand that lie in an anchor. */
    BitSet covered() {
        return covered;
    }

    /** Takes the hit of a seed at an offset of one strand, and returns the offset at which its match ends. */
    int add(boolean reverse, int offset, long position, boolean sampled) {
        int slot = slotOf(reverse, position - offset);
        Anchor known = newest[slot];
        if (known != null && known.start() <= offset && offset < known.end()) {
            return known.end();
        }
        if (anchors.size() == MAX_ANCHORS) {
            return offset;
        }
        int before = matchesBefore(query.letters(reverse), offset, position);
        int length = before + WordLce.between(query.packed(reverse), offset, reference, position, Integer.MAX_VALUE);
        Anchor anchor = new Anchor(reverse, offset - before, position - before, length, sampled);
        anchors.add(anchor);
        newest[slot] = anchor;
        int from = query.forwardOffset(reverse, anchor.start(), length);
        covered.set(from, from + length);
        if (2 * anchors.size() > newest.length) {
            grow();
        }
        return anchor.end();
    }

    private int matchesBefore(byte[] letters, int offset, long position) {
        for (int done = 0; ; done += Bases.PER_WORD) {
            int most = Texts.basesBefore(reference, position - done, Math.min(offset - done, Bases.PER_WORD));
            long word = Texts.windowBefore(reference, position - done);
            int same = 0;
            for (; same < most && letters[offset - done - same - 1] == Bases.letter((int) word & 3); word >>>= 2) {
                same++;
            }
            if (same < Bases.PER_WORD) {
                return done + same;
            }
        }
    }

    private int slotOf(boolean reverse, long diagonal) {
        int slot = (int) ((diagonal * 0x9E37_79B9_7F4A_7C15L) >>> 40) & (newest.length - 1);
        for (Anchor held; (held = newest[slot]) != null; slot = (slot + 1) & (newest.length - 1)) {
            if (held.diagonal() == diagonal && held.reverse() == reverse) {
                break;
            }
        }
        return slot;
    }

    private void grow() {
        newest = new Anchor[4 * newest.length];
        for (Anchor anchor : anchors) {
            newest[slotOf(anchor.reverse(), anchor.diagonal())] = anchor;
        }
    }
}
