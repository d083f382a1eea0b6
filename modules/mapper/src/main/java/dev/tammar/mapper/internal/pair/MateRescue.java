package dev.tammar.mapper.internal.pair;

import dev.tammar.align.internal.ReadStrand;
import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.mapper.internal.extend.Hits;
import dev.tammar.mapper.internal.extend.Locus;
import dev.tammar.mapper.internal.extend.ReadSearch;
import dev.tammar.mapper.internal.seed.Read;
import dev.tammar.mapper.internal.settings.Parameters;

/**
 * Looks for a read beside a locus of its mate, where even a short match means something.
 *
 * <p>Idea: hash every word of 8 bases in the read's span, and look up every few words of the stretch where the read
 * should be. That takes a fraction of a microsecond, against ten for a dynamic-programming table.
 */
final class MateRescue {
    private static final int WORD = 8;
    private static final int HASH_BITS = 11;

    private final PackedText text;
    private final Parameters parameters;
    private final InsertSizes inserts;
    private final Hits hits = new Hits();

    /**
     * For each strand, by hash: a word above its offset in the read. A word of an earlier read that is still here is not
     * in this one, or it would have been overwritten. So the tables are never cleared.
     */
    private final long[][] tables = new long[2][1 << HASH_BITS];

    /** For each strand, by offset: the entry that its word replaced. A tandem repeat has a word at many offsets. */
    private final long[][] replaced = {new long[0], new long[0]};

    private final boolean[] isHashed = new boolean[2];

    MateRescue(PackedText text, Parameters parameters, InsertSizes inserts) {
        this.text = text;
        this.parameters = parameters;
        this.inserts = inserts;
    }

    /** Call before the first search for a read. */
    void begin() {
        isHashed[0] = isHashed[1] = false;
    }

    /** Adds to the search whatever lies within the margin of its best in the places where the anchor's mate may be. */
    void searchBeside(Locus anchor, boolean anchorIsFirst, ReadSearch search, int margin) {
        int length = search.read().length();
        for (int i = 0; i < inserts.models().size(); i++) {
            InsertSizes.Model model = inserts.models().get(i);
            int strand = model.orientation().isSameStrand() ? anchor.strand : 1 - anchor.strand;
            int direction = model.orientation().hasMateAhead(anchorIsFirst) == (anchor.strand == 0) ? 1 : -1;
            int shortest = model.orientation() == InsertSizes.Orientation.FR ? 0 : model.shortest();
            long near = anchor.fivePrime() + (long) direction * Math.min(shortest, parameters.furthestRescue());
            long far = anchor.fivePrime() + (long) direction * Math.min(model.longest(), parameters.furthestRescue());
            long from = Math.min(near, far) - (strand == 0 ? 0 : length);
            long to = Math.max(near, far) + (strand == 0 ? length : 1);
            searchWithin(anchor.contig, from, to, strand, search, margin);
            if (anchor.circumference > 0) {
                long turn = from < text.contigs().start(anchor.contig) ? anchor.circumference : -anchor.circumference;
                searchWithin(anchor.contig, from + turn, to + turn, strand, search, margin);
            }
        }
    }

    private void searchWithin(int contig, long from, long to, int strand, ReadSearch search, int margin) {
        int limit = search.loci().spanLimit(margin);
        scan(
                search.read(),
                strand,
                parameters.rescueMatchLength(search.read().spanLength(), limit),
                Math.max(from, text.contigs().start(contig)),
                Math.min(to, text.contigs().end(contig)));
        search.verify(hits, margin);
    }

    private void scan(Read read, int strand, int matchLength, long from, long to) {
        ReadStrand bases = read.strand(strand);
        long[] table = tables[strand];
        if (!isHashed[strand]) {
            if (replaced[strand].length < read.length()) {
                replaced[strand] = new long[2 * read.length()];
            }
            hashWords(bases, table, replaced[strand]);
            isHashed[strand] = true;
        }
        hits.begin(strand, read.length(), from, to);
        int step = matchLength - WORD + 1;
        int perWindow = ((Bases.PER_WORD - WORD) / step + 1) * step;
        for (long start = from; start + WORD <= to; start += perWindow) {
            long window = text.window(start);
            int count = (int) Math.min(perWindow, to - WORD + 1 - start);
            for (int i = 0; i < count; i += step) {
                long word = firstWord(window << (2 * i));
                long entry = table[hash(word)];
                if (entry >>> Integer.SIZE == word) {
                    addHits(bases, replaced[strand], entry, start + i, matchLength);
                }
            }
        }
    }

    private void addHits(ReadStrand read, long[] earlier, long lastEntry, long position, int matchLength) {
        long word = lastEntry >>> Integer.SIZE;
        int before = read.spanEnd - WORD + 1;
        long entry = lastEntry;
        for (int count = 0; count < parameters.mostRescueOffsets(); count++) {
            int offset = (int) entry;
            if (entry >>> Integer.SIZE != word
                    || offset < read.spanStart
                    || offset >= before
                    || firstWord(read.bases.window(offset)) != word) {
                return;
            }
            if (matchLength == WORD || matchAround(read, offset, position) >= matchLength) {
                hits.add(offset, position);
            }
            before = offset;
            entry = earlier[offset];
        }
    }

    /** The length of the exact match that holds a word, as far as 32 bases to each side of the word's start. */
    private int matchAround(ReadStrand read, int offset, long position) {
        int back = (int) Math.min(Math.min(offset, position), Bases.PER_WORD);
        long before = read.bases.window(offset - back) ^ text.window(position - back);
        int ahead = Bases.leadingMatches(read.bases.window(offset) ^ text.window(position));
        return ahead
                + (back == 0 ? 0 : Math.min(Long.numberOfTrailingZeros(before >>> (Long.SIZE - 2 * back)) / 2, back));
    }

    private static void hashWords(ReadStrand read, long[] table, long[] earlier) {
        for (int start = read.spanStart; start + WORD <= read.spanEnd; start += Bases.PER_WORD - WORD) {
            long window = read.bases.window(start);
            int end = Math.min(start + Bases.PER_WORD - WORD, read.spanEnd - WORD + 1);
            for (int offset = start; offset < end; offset++, window <<= 2) {
                earlier[offset] = table[hash(firstWord(window))];
                table[hash(firstWord(window))] = (firstWord(window) << Integer.SIZE) | offset;
            }
        }
    }

    private static long firstWord(long window) {
        return window >>> (Long.SIZE - 2 * WORD);
    }

    private static int hash(long word) {
        return ((int) word * 0x9E37_79B1) >>> (Integer.SIZE - HASH_BITS);
    }
}
