package dev.tammar.compare.internal.strings;

import dev.tammar.core.Progress;
import dev.tammar.core.internal.work.Parallel;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.index.internal.Index;
import dev.tammar.index.internal.IndexSize;
import dev.tammar.index.internal.SortOptions;
import dev.tammar.index.internal.Strands;
import dev.tammar.tree.internal.BottomUp;
import dev.tammar.tree.internal.GenomeBounds;
import dev.tammar.tree.internal.Tree;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Finds shared strings and repeats in the suffix tree of a whole text, including its reverse complement if both strands
 * count.
 *
 * <p>Idea: a string's extensions to the right are its node's children, and the {@link BottomUp} walk counts its
 * extensions to the left. So maximality can be tested at the node. A string and its reverse complement both pass the
 * test, and the one whose first occurrence is on the forward strand is kept.
 */
public final class TreeStrings implements AutoCloseable {
    /**
     * The memory for each text position: the text, its difference cover sample, and the temporary LCP array in text
     * order.
     */
    private static final int BYTES_PER_POSITION = 5;

    /** The further memory for each A, C, G or T: the suffix array, the q-mer table and the LCP array. */
    private static final int BYTES_PER_BASE = 10;

    private static final int CHUNK_LEAVES = 1 << 16;

    private final Strands strands;
    private final Index index;
    private final Tree tree;
    private final Workspace workspace;

    /** Prepares to search {@code index}, which must be of the text of {@code strands}. The caller still owns both. */
    public TreeStrings(Strands strands, Index index, Workspace workspace) {
        this.strands = strands;
        this.index = index;
        this.workspace = workspace;
        tree = new Tree(index, workspace.threads());
    }

    /** Returns the memory needed for a text of {@code positions} positions, of which {@code bases} are A, C, G or T. */
    public static long memoryFor(long positions, long bases) {
        return IndexSize.leastMemory(0, SortOptions.DEFAULT_PERIOD)
                + BYTES_PER_POSITION * positions
                + BYTES_PER_BASE * bases;
    }

    /**
     * Adds the strings that occur in at least {@code least} genomes, and that would occur in fewer than they do if
     * extended by any base.
     */
    public void findShared(GenomeBounds genomes, int least, boolean unique, int minLength, FoundStrings found) {
        walk(genomes, minLength, least == 1, node -> {
            long count = node.count();
            if (count < least || node.depth() == node.parentDepth()) {
                return 0;
            }
            boolean maximal = node.greatestChildMark() < count && node.depth() >= minLength;
            for (int base = 0; base < 4; base++) {
                maximal &= node.countAfter(base) < count;
            }
            if (maximal
                    && (!unique || occurrences(node.position(), node.depth(), node.end() - node.start()) == count)) {
                add(node, node.depth(), count, found);
            }
            return count;
        });
    }

    /**
     * Adds the strings with at least {@code copies} occurrences (two or more) that would have fewer than {@code copies}
     * if extended by any base.
     */
    public void findRepeats(long copies, int minLength, FoundStrings found) {
        walk(null, minLength, false, node -> {
            if (node.count() < copies) {
                return 0;
            }
            long depth = node.depth();
            long occurrences = occurrences(node.position(), depth, node.count());
            // A string that is its own reverse complement has two leaves for each occurrence. If that leaves it
            // too few occurrences, drop its last base: it is then no longer its own reverse complement, so each leaf is
            // one.
            long length = occurrences < copies ? depth - 1 : depth;
            boolean rightMaximal =
                    occurrences < copies ? length > node.parentDepth() : node.greatestChildMark() < copies;
            if (rightMaximal && length >= minLength && !extendsLeft(node, length, copies)) {
                add(node, length, occurrences < copies ? node.count() : occurrences, found);
            }
            return node.parentDepth() == 0 ? 0 : occurrences(node.position(), node.parentDepth() + 1, node.count());
        });
    }

    private boolean extendsLeft(BottomUp node, long length, long copies) {
        for (int base = 0; base < 4; base++) {
            if (node.countAfter(base) >= copies) {
                boolean closesPalindrome = base == 3 - index.text().base(node.position() + length - 1)
                        && isSelfComplementary(node.position(), length - 1);
                if (!closesPalindrome || node.countAfter(base) >= 2 * copies) {
                    return true;
                }
            }
        }
        return false;
    }

    private long occurrences(long position, long length, long leaves) {
        return isSelfComplementary(position, length) ? leaves / 2 : leaves;
    }

    private boolean isSelfComplementary(long position, long length) {
        return strands.hasBoth()
                && length % 2 == 0
                && index.lce().between(position, strands.opposite(position, length), length) >= length;
    }

    private void walk(@Nullable GenomeBounds genomes, int minLength, boolean loneLeaves, BottomUp.Visitor visitor) {
        workspace.progress().stage("building the tree", Progress.UNKNOWN);
        long leaves = tree.lcp().length();
        workspace.progress().stage("walking the tree", leaves);
        AtomicLong next = new AtomicLong();
        Parallel.forEach(workspace.threads(), workspace.threads(), _ -> {
            try (BottomUp walk = tree.newWalk(genomes)) {
                for (long from = next.getAndAdd(CHUNK_LEAVES); from < leaves; from = next.getAndAdd(CHUNK_LEAVES)) {
                    long to = Math.min(leaves, from + CHUNK_LEAVES);
                    walk.walk(from, to, minLength, loneLeaves, visitor);
                    workspace.progress().advance(to - from);
                }
            } finally {
                next.set(leaves);
            }
        });
    }

    private synchronized void add(BottomUp node, long length, long count, FoundStrings found) {
        if (!found.wants(length)) {
            return;
        }
        long first = Long.MAX_VALUE;
        for (long rank = node.start(); rank < node.end(); rank++) {
            first = Math.min(first, occurrenceOf(rank, length));
        }
        if ((first & 1) != 0) {
            return;
        }
        boolean selfComplementary = isSelfComplementary(node.position(), length);
        found.addString(length, first >>> 1, count);
        for (long rank = node.start(); rank < node.end(); rank++) {
            long occurrence = occurrenceOf(rank, length);
            if ((occurrence & 1) == 0 || !selfComplementary) {
                found.addOccurrence(length, first >>> 1, occurrence >>> 1, (occurrence & 1) != 0);
            }
        }
    }

    /**
     * Returns a leaf's start on the forward strand, shifted left by one bit. The low bit is set if the leaf is on the
     * reverse strand.
     */
    private long occurrenceOf(long rank, long length) {
        long position = index.suffixes().get(rank);
        int strand = strands.strandAt(position);
        return (strands.sourceStart(strand, position, length) << 1) | (strands.isReverse(strand) ? 1 : 0);
    }

    @Override
    public void close() {
        tree.close();
    }
}
