package dev.tammar.align.internal.chain;

import dev.tammar.align.internal.strand.DoubleStrand;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Collects the anchors of one query. Each seed hit is extended to a maximal exact match, unless that match is already
 * known.
 */
public final class AnchorSet {
    /** The most anchors kept for one query. It bounds the memory and time for a query that is all repeats. */
    private static final int MAX_ANCHORS = Chainer.MAX_ANCHORS / 4;

    private final DoubleStrand query;
    private final DoubleStrand reference;
    private final List<Anchor> anchors = new ArrayList<>();

    /**
     * A hash table of the latest anchor on each diagonal. Seeds arrive in query order, so only that anchor can contain
     * the next hit.
     */
    private @Nullable Anchor[] newest = new Anchor[64];

    public AnchorSet(DoubleStrand query, DoubleStrand reference) {
        this.query = query;
        this.reference = reference;
    }

    public List<Anchor> anchors() {
        return anchors;
    }

    /**
     * Extends the hit at query {@code offset} and reference {@code position} to an anchor, stores it if it is new, and
     * returns it.
     */
    public Anchor add(int offset, long position) {
        int slot = slotOf(position - offset);
        Anchor known = newest[slot];
        if (known != null && known.start() <= offset && offset < known.end()) {
            return known;
        }
        int before = query.shared(query.mirror(offset), reference, reference.mirror(position), Integer.MAX_VALUE);
        Anchor anchor = new Anchor(
                offset - before,
                position - before,
                before + query.shared(offset, reference, position, Integer.MAX_VALUE));
        if (anchors.size() < MAX_ANCHORS && anchor.length() > 0) {
            anchors.add(anchor);
            newest[slot] = anchor;
            if (2 * anchors.size() > newest.length) {
                grow();
            }
        }
        return anchor;
    }

    private int slotOf(long diagonal) {
        int slot = (int) ((diagonal * 0x9E37_79B9_7F4A_7C15L) >>> 40) & (newest.length - 1);
        for (Anchor held; (held = newest[slot]) != null && held.diagonal() != diagonal; ) {
            slot = (slot + 1) & (newest.length - 1);
        }
        return slot;
    }

    private void grow() {
        newest = new Anchor[4 * newest.length];
        for (Anchor anchor : anchors) {
            newest[slotOf(anchor.diagonal())] = anchor;
        }
    }
}
