package dev.tammar.mapper.internal;

import dev.tammar.align.internal.Blocks;
import dev.tammar.align.internal.Hit;
import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedQuery;
import dev.tammar.core.internal.text.PackedText;

/**
 * Looks for a read near its mate's hit, where even a short match means something.
 *
 * <p>Idea: hash the read's short words, slide along the stretch where the read should be, and examine each diagonal on
 * which a word matches. That takes about a microsecond, against ten for a dynamic-programming table.
 */
final class MateRescue {
    private static final int HASH_BITS = 12;
    private static final int LONG_WORD = 10;
    private static final int SHORT_WORD = 7;

    /** A shorter read gets the shorter words. */
    private static final int LONG_READ = 60;

    /** No stretch is searched further than this, whatever insert sizes were given. */
    private static final int FURTHEST = 100_000;

    private final PackedText text;
    private final InsertSizes inserts;

    /** For each strand, by hash: a word above 1 + its offset in the read, or 0. */
    private final long[][] tables = new long[2][1 << HASH_BITS];

    private final boolean[] filled = new boolean[2];

    MateRescue(PackedText text, InsertSizes inserts) {
        this.text = text;
        this.inserts = inserts;
    }

    /** Adds to the search whatever lies within the margin of its best in the places where the anchor's mate may be. */
    void near(Hit anchor, boolean anchorIsFirst, ReadSearch search, int margin) {
        int length = search.read().length();
        for (int i = 0; i < inserts.models().size(); i++) {
            InsertSizes.Model model = inserts.models().get(i);
            int strand = model.orientation().isSameStrand() ? anchor.strand : 1 - anchor.strand;
            int direction = model.orientation().hasMateAhead(anchorIsFirst) == (anchor.strand == 0) ? 1 : -1;
            int shortest = model.orientation() == InsertSizes.Orientation.FR ? 0 : model.shortest();
            long near = anchor.fivePrime() + (long) direction * Math.min(shortest, FURTHEST);
            long far = anchor.fivePrime() + (long) direction * Math.min(model.longest(), FURTHEST);
            long from = Math.min(near, far) - (strand == 0 ? 0 : length);
            long to = Math.max(near, far) + (strand == 0 ? length : 1);
            from = Math.max(from, text.contigs().start(anchor.contig));
            to = Math.min(to, text.contigs().end(anchor.contig));
            scan(search, strand, from, to, margin);
            search.hits.tryGapsWithin(margin, from, to);
        }
    }

    /**
     * Whether the bases of a hit seem to have a second copy so near that its mate could pair with either: whether two of
     * three of its blocks recur.
     */
    boolean recursNearby(Hit hit) {
        long reach = Math.min(inserts.widestRange(), FURTHEST);
        int recurring = 0;
        for (int tried = 0; tried < 3 && recurring < 2 && tried - recurring < 2; tried++) {
            long position = hit.start + (hit.end - hit.start) * (2 * tried + 1) / 7;
            long block = text.window(position);
            if (Blocks.occurs(block, text, Math.max(position - reach, 0), position - 1)
                    || Blocks.occurs(block, text, position + 1, Math.min(position + reach, text.length() - 1))) {
                recurring++;
            }
        }
        return recurring == 2;
    }

    /** Call after the last search for a read. */
    void forget(Read read) {
        for (int strand = 0; strand < 2; strand++) {
            if (filled[strand]) {
                enter(read.strand(strand), tables[strand], 0);
                filled[strand] = false;
            }
        }
    }

    private static int wordLength(PackedQuery read) {
        return read.length() < LONG_READ ? SHORT_WORD : LONG_WORD;
    }

    private static int hash(long word) {
        return ((int) word * 0x9E37_79B1) >>> (Integer.SIZE - HASH_BITS);
    }

    /** Enters the read's words, or with a mask of 0 takes them out again. */
    private static void enter(PackedQuery read, long[] table, long mask) {
        int unused = Long.SIZE - 2 * wordLength(read);
        for (int offset = read.length() - wordLength(read); offset >= 0; offset--) {
            long word = read.window(offset) >>> unused;
            table[hash(word)] = ((word << 32) | (offset + 1)) & mask;
        }
    }

    private void scan(ReadSearch search, int strand, long from, long to, int margin) {
        PackedQuery read = search.read().strand(strand);
        long[] table = tables[strand];
        if (!filled[strand]) {
            enter(read, table, -1);
            filled[strand] = true;
        }
        int wordLength = wordLength(read);
        int perWindow = Bases.PER_WORD - wordLength;
        long lastDiagonal = Long.MIN_VALUE;
        for (long start = from; start + wordLength <= to; start += perWindow) {
            long window = text.window(start);
            int count = (int) Math.min(perWindow, to - wordLength + 1 - start);
            for (int i = 0; i < count; i++, window <<= 2) {
                long word = window >>> (Long.SIZE - 2 * wordLength);
                long entry = table[hash(word)];
                int offset = (int) entry - 1;
                if (entry >>> 32 == word && offset >= 0 && start + i - offset != lastDiagonal) {
                    lastDiagonal = start + i - offset;
                    search.hits.examine(strand, offset, start + i, margin);
                }
            }
        }
    }
}
