package dev.tammar.tree.internal;

import dev.tammar.core.internal.memory.IntArray;
import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.index.internal.Index;
import dev.tammar.index.internal.Texts;
import dev.tammar.index.internal.search.Suffixes;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Visits the nodes of a {@link Tree} children first, and counts what lies under each. One instance serves one thread.
 *
 * <p>Idea: one scan of the LCP array, with the open nodes on a stack. Every leaf counts 1, and each node passes its sum
 * to its parent. To count distinct genomes instead of leaves, subtract 1 at the lowest common ancestor of each leaf and
 * the previous leaf of the same genome, which is on the stack (Hui 1992). Four more counters, one for each base that
 * can precede a leaf's suffix, count the node's string extended one base to the left.
 *
 * <p>Cost: O(n) for leaves, and a binary search of the stack for each leaf when counting genomes. It needs only the LCP
 * array.
 */
public final class BottomUp implements AutoCloseable {
    // The offsets of a node's fields in the stack. LEFT is the first of four counters, one for each preceding base.
    private static final int DEPTH = 0;
    private static final int START = 1;
    private static final int NAME = 2;
    private static final int MARK = 3;
    private static final int LEFT = 4;
    private static final int COUNT = 8;
    private static final int FIELDS = 9;
    private static final int COUNTERS = FIELDS - LEFT;

    private static final int LEAVES_AHEAD = 128;

    /**
     * Called for each node. The parent can read the greatest value returned for its children as
     * {@link #greatestChildMark}.
     */
    public interface Visitor {
        long visit(BottomUp node);
    }

    private final PackedText text;
    private final Suffixes suffixes;
    private final IntArray lcp;
    private final @Nullable GenomeBounds genomes;
    /** For each genome and counter, 1 + the suffix array rank of the last leaf that was counted, or 0. */
    private final IntArray latest;

    private final IntArray stack = IntArray.allocate(FIELDS << 8);
    private final long[] node = new long[FIELDS];
    /** The offset in {@code stack} of the deepest unfinished node. The root is at offset 0. */
    private long top;

    private long end;

    private final long[] ahead = new long[LEAVES_AHEAD];
    private long fetchedEnd;

    /** Stores the result of prefetching, so that the JIT compiler does not remove the loads. */
    long prefetched;

    BottomUp(Index index, IntArray lcp, @Nullable GenomeBounds genomes) {
        this.text = index.text();
        this.suffixes = index.suffixes();
        this.lcp = lcp;
        this.genomes = genomes;
        latest = IntArray.allocate(genomes == null ? 0 : (long) COUNTERS * genomes.count());
    }

    /**
     * Visits the subtrees of string depth at least {@code minDepth} whose first leaf has a suffix array rank in
     * {@code [from, to)}. Successive calls must pass ascending ranges.
     *
     * @param loneLeaves whether to also visit a leaf whose parent is shallower than {@code minDepth}
     */
    public void walk(long from, long to, long minDepth, boolean loneLeaves, Visitor visitor) {
        long rank = from;
        while (rank < to && lcp.get(rank) >= minDepth) {
            rank++;
        }
        for (; rank < to || top > 0; rank++) {
            long next = rank + 1 < lcp.length() ? lcp.get(rank + 1) : 0;
            if (next >= minDepth || top > 0 || loneLeaves) {
                if (rank >= fetchedEnd) {
                    fetchLeaves(rank, loneLeaves ? 0 : minDepth);
                }
                step(rank, next < minDepth ? 0 : next, visitor);
            }
        }
    }

    /**
     * Prefetches the text at the next leaves to be visited. Reading the base before each would otherwise miss the
     * cache.
     */
    private void fetchLeaves(long from, long minDepth) {
        fetchedEnd = Math.min(lcp.length() - 1, from + LEAVES_AHEAD);
        int count = 0;
        for (long rank = from; rank < fetchedEnd; rank++) {
            ahead[count] = rank;
            count += Math.max(lcp.get(rank), lcp.get(rank + 1)) >= minDepth ? 1 : 0;
        }
        suffixes.locate(ahead, count);
        prefetched = text.prefetch(ahead, count, 0, 0);
    }

    /**
     * Visits the leaf at {@code rank}, and then each node whose last leaf it is. {@code nextDepth} is its LCP with the
     * next leaf.
     */
    private void step(long rank, long nextDepth, Visitor visitor) {
        enterLeaf(rank);
        while (nextDepth < parentDepth()) {
            passUp(visitor);
            for (int field = 0; field < FIELDS; field++) {
                node[field] = stack.get(top + field);
            }
            top -= FIELDS;
        }
        if (nextDepth > parentDepth()) {
            open(nextDepth);
        }
        passUp(visitor);
    }

    private void enterLeaf(long rank) {
        long position = suffixes.get(rank);
        int before = Texts.codeBefore(text, position);
        Arrays.fill(node, 0);
        node[START] = rank;
        node[LEFT + before] = 1;
        node[COUNT] = 1;
        end = rank + 1;
        if (genomes != null) {
            long counters = (long) COUNTERS * genomes.at(position);
            discountRepeat(counters, COUNT);
            if (before != Bases.OTHER) {
                discountRepeat(counters, LEFT + before);
            }
        }
    }

    private void discountRepeat(long counters, int field) {
        long previous = latest.get(counters + field - LEFT) - 1;
        latest.set(counters + field - LEFT, end);
        if (top == 0 || previous < stack.get(FIELDS + START)) {
            return;
        }
        long low = 1;
        long high = top / FIELDS;
        while (low < high) {
            long middle = (low + high + 1) >>> 1;
            if (stack.get(middle * FIELDS + START) <= previous) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        stack.set(low * FIELDS + field, stack.get(low * FIELDS + field) - 1);
    }

    private void open(long depth) {
        top += FIELDS;
        stack.ensureLength(top + FIELDS);
        stack.set(top + DEPTH, depth);
        stack.set(top + START, node[START]);
        stack.set(top + NAME, end);
        for (int field = MARK; field < FIELDS; field++) {
            stack.set(top + field, 0);
        }
    }

    private void passUp(Visitor visitor) {
        stack.set(top + MARK, Math.max(stack.get(top + MARK), visitor.visit(this)));
        for (int field = LEFT; field < FIELDS; field++) {
            stack.set(top + field, stack.get(top + field) + node[field]);
        }
    }

    public boolean isLeaf() {
        return node[NAME] == 0;
    }

    /** Returns an inner node's identifier: the suffix array rank of the leftmost minimum LCP value in its interval. */
    long name() {
        return node[NAME];
    }

    long parentName() {
        return stack.get(top + NAME);
    }

    public long depth() {
        return isLeaf() ? text.suffixLength(position()) : node[DEPTH];
    }

    /** Returns the string depth of the node's parent, or 0 if that is less than the walk's {@code minDepth}. */
    public long parentDepth() {
        return stack.get(top + DEPTH);
    }

    /** Returns the suffix array rank of the node's first leaf. */
    public long start() {
        return node[START];
    }

    /** Returns the suffix array rank just past the node's last leaf. */
    public long end() {
        return end;
    }

    /** Returns the text position of one occurrence of the node's string. */
    public long position() {
        return suffixes.get(node[START]);
    }

    /** Returns the number of distinct genomes under the node, or of leaves if the walk does not count genomes. */
    public long count() {
        return node[COUNT];
    }

    /** Returns the {@link #count} of the node's string extended to the left by {@code base}. */
    public long countAfter(int base) {
        return node[LEFT + base];
    }

    public long greatestChildMark() {
        return node[MARK];
    }

    @Override
    public void close() {
        latest.close();
        stack.close();
    }
}
