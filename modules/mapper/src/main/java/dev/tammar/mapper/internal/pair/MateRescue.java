package dev.tammar.mapper.internal.pair;

import dev.tammar.align.internal.ReadStrand;
import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.mapper.internal.extend.Evidence;
import dev.tammar.mapper.internal.extend.Locus;
import dev.tammar.mapper.internal.extend.RescueHits;
import dev.tammar.mapper.internal.seed.Read;
import dev.tammar.mapper.internal.settings.Parameters;
import dev.tammar.mapper.internal.settings.Threshold;
import java.util.ArrayList;
import java.util.List;

/**
 * Looks for a read beside a locus of its mate, where even a short match means something.
 *
 * <p>Idea: hash every 8-mer of the read's span, and look up every few 8-mers of the window where the read should lie.
 * That takes a fraction of a microsecond, against ten microseconds for dynamic programming.
 */
public final class MateRescue {
    private static final int WORD = 8;
    private static final int HASH_BITS = 11;

    private final PackedText text;
    private final Parameters parameters;
    private final InsertSizes inserts;
    /** The hits in each window of the last scan. */
    private final List<RescueHits> windows = new ArrayList<>();

    private int windowCount;
    private RescueHits hits = new RescueHits();

    /**
     * For each strand, a hash table whose entries have a word in their upper half and its offset in the read in their lower
     * half. The tables are never cleared: an entry left by an earlier read is checked against this read before use.
     */
    private final long[][] tables = new long[2][1 << HASH_BITS];

    // The read that the tables were made from, and for which of its strands.
    private Read hashedRead = new Read();
    private long hashedVersion;
    private final boolean[] isHashed = new boolean[2];

    public MateRescue(PackedText text, Parameters parameters, InsertSizes inserts) {
        this.text = text;
        this.parameters = parameters;
        this.inserts = inserts;
    }

    /**
     * Finds short exact matches of a read in each window where the mate of an anchor may lie, and returns the number of
     * windows. The matches suffice to find any locus there that trails the read's best by at most {@code margin}.
     */
    public int scanBeside(Locus anchor, boolean anchorIsFirst, Evidence sought, int margin) {
        anchor.hasAnchoredRescue = true;
        sought.budget().spendRescue();
        Read read = sought.read();
        if (read != hashedRead || read.version() != hashedVersion) {
            hashedRead = read;
            hashedVersion = read.version();
            isHashed[0] = isHashed[1] = false;
        }
        int length = read.length();
        int matchLength = matchLength(read.spanLength(), sought.loci().spanLimit(margin));
        windowCount = 0;

        for (int i = 0; i < inserts.models().size(); i++) {
            InsertSizes.Model model = inserts.models().get(i);
            int strand = model.orientation().isSameStrand() ? anchor.strand : 1 - anchor.strand;
            int direction = model.orientation().hasMateAhead(anchorIsFirst) == (anchor.strand == 0) ? 1 : -1;
            int shortest = model.orientation() == InsertSizes.Orientation.FR ? 0 : model.shortest();
            long near = anchor.fivePrime()
                    + (long) direction * Math.min(shortest, parameters.get(Threshold.FURTHEST_RESCUE));
            long far = anchor.fivePrime()
                    + (long) direction * Math.min(model.longest(), parameters.get(Threshold.FURTHEST_RESCUE));
            long from = Math.min(near, far) - (strand == 0 ? 0 : length);
            long to = Math.max(near, far) + (strand == 0 ? length : 1);
            scan(read, strand, matchLength, anchor.contig, from, to);
            if (anchor.circumference > 0) {
                long turn = from < text.contigs().start(anchor.contig) ? anchor.circumference : -anchor.circumference;
                scan(read, strand, matchLength, anchor.contig, from + turn, to + turn);
            }
        }
        return windowCount;
    }

    public RescueHits hits(int window) {
        return windows.get(window);
    }

    /**
     * Returns the length of an exact match that every alignment with a penalty up to {@code limit} must contain, or the
     * shortest usable length if that is more.
     */
    private int matchLength(int spanLength, int limit) {
        int differences = limit / parameters.scoring().cheapestDifference();
        int matched = spanLength - limit / parameters.scoring().match();
        return Math.clamp(matched / (differences + 1), spanLength < 60 ? WORD : WORD + 2, Bases.PER_WORD);
    }

    private void scan(Read read, int strand, int matchLength, int contig, long windowStart, long windowEnd) {
        long from = Math.max(windowStart, text.contigs().start(contig));
        long to = Math.min(windowEnd, text.contigs().end(contig));
        if (windowCount == windows.size()) {
            windows.add(new RescueHits());
        }
        hits = windows.get(windowCount++);

        ReadStrand bases = read.strand(strand);
        long[] table = tables[strand];
        if (!isHashed[strand]) {
            hashWords(bases, table);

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
                    addHit(bases, (int) entry, word, start + i, matchLength);
                }
            }
        }
    }

    private void addHit(ReadStrand read, int offset, long word, long position, int matchLength) {
        if (offset >= read.spanStart
                && offset + WORD <= read.spanEnd
                && firstWord(read.bases.window(offset)) == word
                && matchAround(read, offset, position) >= matchLength) {
            hits.add(offset, position);
        }
    }

    /** Returns the length of the exact match around an 8-mer hit, looking up to 32 bases to each side of its start. */
    private int matchAround(ReadStrand read, int offset, long position) {
        int back = (int) Math.min(Math.min(offset, position), Bases.PER_WORD);
        long before = read.bases.window(offset - back) ^ text.window(position - back);
        int ahead = Bases.leadingMatches(read.bases.window(offset) ^ text.window(position));
        return ahead
                + (back == 0 ? 0 : Math.min(Long.numberOfTrailingZeros(before >>> (Long.SIZE - 2 * back)) / 2, back));
    }

    private static void hashWords(ReadStrand read, long[] table) {
        for (int start = read.spanStart; start + WORD <= read.spanEnd; start += Bases.PER_WORD - WORD) {
            long window = read.bases.window(start);
            int end = Math.min(start + Bases.PER_WORD - WORD, read.spanEnd - WORD + 1);
            for (int offset = start; offset < end; offset++, window <<= 2) {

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
