package dev.tammar.index.internal;

import dev.tammar.core.Progress;
import dev.tammar.core.internal.memory.IntArray;
import dev.tammar.core.internal.text.Breaks;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.index.internal.bwt.Bwt;
import dev.tammar.index.internal.bwt.SuffixSample;
import dev.tammar.index.internal.file.DamagedIndexException;
import dev.tammar.index.internal.file.Header;
import dev.tammar.index.internal.file.IndexImage;
import dev.tammar.index.internal.file.Section;
import dev.tammar.index.internal.lce.DifferenceCover;
import dev.tammar.index.internal.lce.Lce;
import dev.tammar.index.internal.lce.RangeMinimum;
import dev.tammar.index.internal.lce.RankedSample;
import dev.tammar.index.internal.lce.SampledLce;
import dev.tammar.index.internal.lce.WordLce;
import dev.tammar.index.internal.search.BackwardSearch;
import dev.tammar.index.internal.search.ExactSearch;
import dev.tammar.index.internal.search.QmerTable;
import dev.tammar.index.internal.search.SampledSuffixes;
import dev.tammar.index.internal.search.SeedBatch;
import dev.tammar.index.internal.search.StoredQmers;
import dev.tammar.index.internal.search.StoredSuffixes;
import dev.tammar.index.internal.search.Suffixes;
import java.io.InputStream;
import java.nio.file.Path;

/**
 * An open index, full or compact: the packed genome, its suffix array, and the tables that speed up searches. Any
 * number of threads may share it.
 */
public final class Index implements AutoCloseable {
    /**
     * The number of bytes that can be read sequentially in the time of one random read, from a disk or over a network.
     */
    private static final long BYTES_PER_SEEK = 64 << 10;

    private final IndexImage image;
    private final PackedText text;
    private final Suffixes suffixes;
    private final QmerTable qmerTable;
    private final Lce lce;
    private volatile boolean loaded;

    Index(IndexImage image, boolean loaded) {
        this.image = image;
        this.loaded = loaded;
        try {
            text = TextSections.read(image);
            if (image.header().isCompact()) {
                Bwt bwt = readBwt(image);
                suffixes = new SampledSuffixes(bwt, readSample(image));
                lce = new WordLce(text);
                qmerTable = new BackwardSearch(bwt);
            } else {
                suffixes = new StoredSuffixes(image.ints(Section.SUFFIXES));
                lce = readLce(image, text);
                qmerTable = StoredQmers.over(image.ints(Section.QMER_TABLE));
            }
        } catch (RuntimeException e) {
            image.close();
            throw e;
        }
    }

    /** Returns the default path of a FASTA's index: the FASTA's path with {@code .tammar} appended. */
    public static Path beside(Path fasta) {
        return Path.of(fasta + ".tammar");
    }

    /** Memory-maps an index file. Only its header, length, small sections and contig tables are checked now. */
    public static Index open(Path file) {
        return new Index(IndexImage.map(file), false);
    }

    /**
     * Reads a whole index into memory, for a pipe or a network file system. Throws if it needs more than
     * {@code memoryBytes}.
     */
    public static Index read(InputStream in, String name, long memoryBytes) {
        return new Index(IndexImage.read(in, name, memoryBytes), false);
    }

    private static Bwt readBwt(IndexImage image) {
        IntArray totals = image.ints(Section.BWT_TOTALS);
        if (totals.length() != Bwt.TOTALS) {
            throw new DamagedIndexException(image.name(), "its table of base counts has the wrong length");
        }
        return new Bwt(
                image.longs(Section.BWT_BLOCKS),
                image.ints(Section.BWT_SUPERBLOCKS),
                image.ints(Section.RUN_RANKS),
                totals);
    }

    private static SuffixSample readSample(IndexImage image) {
        int width = SuffixSample.widthFor(image.header().textLength());
        return new SuffixSample(image.longs(Section.SUFFIX_SAMPLE), width, image.ints(Section.RUN_POSITIONS));
    }

    private static Lce readLce(IndexImage image, PackedText text) {
        IntArray lcp = image.ints(Section.SAMPLE_LCP);
        return new SampledLce(
                text,
                new RankedSample(readCover(image), image.ints(Section.SAMPLE_RANKS), lcp),
                new RangeMinimum(
                        lcp, image.ints(Section.SAMPLE_BLOCK_MINIMA), image.ints(Section.SAMPLE_SPARSE_TABLE)));
    }

    private static DifferenceCover readCover(IndexImage image) {
        IntArray stored = image.ints(Section.COVER);
        int[] members = new int[(int) Math.min(stored.length(), DifferenceCover.MAX_PERIOD)];
        stored.copyTo(0, members, members.length);
        try {
            return new DifferenceCover(image.header().period(), members);
        } catch (IllegalArgumentException | IndexOutOfBoundsException _) {
            throw new DamagedIndexException(image.name(), "its difference cover is invalid");
        }
    }

    /** Returns the index's name for error messages. */
    public String name() {
        return image.name();
    }

    public Header header() {
        return image.header();
    }

    public PackedText text() {
        return text;
    }

    /** Returns the suffix array, which lists only the suffixes that start with A, C, G or T. */
    public Suffixes suffixes() {
        return suffixes;
    }

    public QmerTable qmerTable() {
        return qmerTable;
    }

    public Lce lce() {
        return lce;
    }

    public ExactSearch newSearch() {
        return new ExactSearch(text, suffixes, qmerTable, lce);
    }

    public SeedBatch newSeedBatch() {
        return qmerTable.newSeedBatch(text, suffixes);
    }

    /**
     * Returns the Burrows-Wheeler letter of the suffix at {@code position}: the letter before it, or {@code $} at a
     * contig's start.
     */
    public byte letterBefore(long position) {
        byte letter = position == 0 ? Breaks.SEPARATOR : text.letter(position - 1);
        return letter == Breaks.SEPARATOR ? (byte) '$' : letter;
    }

    /**
     * Returns whether {@link #loadAhead} would speed up a job that makes {@code randomReads} random accesses on a cold
     * cache.
     */
    public boolean isWorthLoadingFor(long randomReads) {
        // A compact index needs several BWT steps, each a random access, to locate one suffix.
        int steps = header().isCompact() ? SuffixSample.SPACING / 2 : 1;
        return randomReads >= header().fileBytes() / BYTES_PER_SEEK / steps;
    }

    /**
     * Estimates the resident memory that the index takes in a job that makes {@code randomReads} random accesses to it.
     */
    long residentBytes(long randomReads) {
        return qmerTable.ownBytes()
                + (loaded || isWorthLoadingFor(randomReads) ? header().fileBytes() : randomReads * BYTES_PER_SEEK);
    }

    boolean isMapped() {
        return image.isMapped();
    }

    void requireUnchanged() {
        image.requireUnchanged();
    }

    /**
     * Reads the whole index once, which loads it into the page cache, and verifies its checksums. Later calls do
     * nothing.
     */
    public void loadAhead(int threads, Progress progress) {
        image.checkSections(threads, progress);
        loaded = true;
    }

    /**
     * Verifies the whole file now if it has no per-block checksums, since its blocks then cannot be verified on first
     * use.
     */
    public void ensureSafeToRead(int threads, Progress progress) {
        if (!image.isSafeToRead()) {
            image.checkSections(threads, progress);
        }
    }

    /** Releases the index. No other thread may still be using it. */
    @Override
    public void close() {
        qmerTable.close();
        image.close();
    }
}
