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
 * <p>Idea: one scan of the LCP array, with the open nodes on a stack. Every leaf counts 1, and sums pass upward. To count
 * genomes instead, take 1 off at the lowest common ancestor of each leaf and its genome's previous one, which is on the
 * stack (Hui 1992). Counting again by the base before each leaf gives the counts of the left extensions.
 *
 * <p>Cost: O(n) for leaves, and a binary search of the stack a leaf for genomes. It needs only the LCP array.
 */
public final class BottomUp implements AutoCloseable {
    // The fields of a node. LEFT is followed by three more, one for each base.
    private static final int DEPTH = 0;
    private static final int START = 1;
    private static final int NAME = 2;
    private static final int MARK = 3;
    private static final int LEFT = 4;
    private static final int COUNT = 8;
    private static final int FIELDS = 9;
    private static final int COUNTERS = FIELDS - LEFT;

    private static final int LEAVES_AHEAD = 128;

    /** Reads the current node from the walk, and returns a mark for its parent's {@link #greatestChildMark}. */
    public interface Visitor {
        long visit(BottomUp node);
    }

    private final PackedText text;
    private final Suffixes suffixes;
    private final IntArray lcp;
    private final @Nullable GenomeBounds genomes;
    /** For each genome and counter, 1 + the rank of its latest leaf. */
    private final IntArray latest;

    private final IntArray stack = IntArray.allocate(FIELDS << 8);
    private final long[] node = new long[FIELDS];
    /** Where the deepest open node lies in the stack. The root lies at 0. */
    private long top;

    private long end;

    private final long[] ahead = new long[LEAVES_AHEAD];
    private long fetchedEnd;

    /** Keeps the loads that only warm the cache from being optimised away. */
    long prefetched;

    BottomUp(Index index, IntArray lcp, @Nullable GenomeBounds genomes) {
        this.text = index.text();
        this.suffixes = index.suffixes();
        this.lcp = lcp;
        this.genomes = genomes;
        latest = IntArray.allocate(genomes == null ? 0 : (long) COUNTERS * genomes.count());
    }

    /**
     * Visits the subtrees at least {@code minDepth} deep whose first leaf is in a range of ranks. Ranges must ascend.
     *
     * @param loneLeaves whether to visit a leaf whose parent is not that deep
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

    /** The base before a leaf is a cache miss, so those of the next leaves to be visited are loaded together. */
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

    /** Visits a leaf and the nodes that end with it, given what it shares with the next. */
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

    /** The rank of an inner node's leftmost minimum. */
    long name() {
        return node[NAME];
    }

    long parentName() {
        return stack.get(top + NAME);
    }

    public long depth() {
        return isLeaf() ? text.suffixLength(position()) : node[DEPTH];
    }

    /** 0 if the parent is less deep than the walk goes. */
    public long parentDepth() {
        return stack.get(top + DEPTH);
    }

    /** The rank of the first leaf. */
    public long start() {
        return node[START];
    }

    /** The rank after the last leaf. */
    public long end() {
        return end;
    }

    /** One occurrence of the node's string. */
    public long position() {
        return suffixes.get(node[START]);
    }

    /** The genomes under the node, or its leaves if the walk was given no genomes. */
    public long count() {
        return node[COUNT];
    }

    /** The {@link #count} of the node's string with a base put before it. */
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
