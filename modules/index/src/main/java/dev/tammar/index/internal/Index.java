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

/** An open index, full or compact: the text, its suffix array, and what searches them. Any number of threads may share it. */
public final class Index implements AutoCloseable {
    /** A random page costs about as much as this many bytes read in sequence, on a disk or over a network. */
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

    /** Where the index of a FASTA is written, and looked for. */
    public static Path beside(Path fasta) {
        return Path.of(fasta + ".tammar");
    }

    /** Maps an index file. This checks its header, its length, its small sections and its contigs, and reads no more. */
    public static Index open(Path file) {
        return new Index(IndexImage.map(file), false);
    }

    /** Reads a whole index into memory, as suits a pipe or a network file system, if it fits. */
    public static Index read(InputStream in, String name, long memoryBytes) {
        return new Index(IndexImage.read(in, name, memoryBytes), false);
    }

    private static Bwt readBwt(IndexImage image) {
        IntArray totals = image.ints(Section.BWT_TOTALS);
        if (totals.length() != Bwt.TOTALS) {
            throw new DamagedIndexException(image.name(), "its totals are not those of four bases");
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
            throw new DamagedIndexException(image.name(), "its difference cover is not one");
        }
    }

    /** What errors call the index. */
    public String name() {
        return image.name();
    }

    public Header header() {
        return image.header();
    }

    public PackedText text() {
        return text;
    }

    /** By rank, the position of each suffix that starts with a base. */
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

    /** For the Burrows-Wheeler transform: the letter before a suffix, or {@code $} at a contig's start. */
    public byte letterBefore(long position) {
        byte letter = position == 0 ? Breaks.SEPARATOR : text.letter(position - 1);
        return letter == Breaks.SEPARATOR ? (byte) '$' : letter;
    }

    /** Whether a job that touches so many random places is, on a cold cache, quicker after {@link #loadAhead}. */
    public boolean isWorthLoadingFor(long randomReads) {
        // A compact index takes a walk for each place.
        int steps = header().isCompact() ? SuffixSample.SPACING / 2 : 1;
        return randomReads >= header().fileBytes() / BYTES_PER_SEEK / steps;
    }

    /** The memory that a job's pages of the index take, if it touches so many random places. */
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

    /** Reads the index through once and checks its checksums, unless that was done. */
    public void loadAhead(int threads, Progress progress) {
        image.checkSections(threads, progress);
        loaded = true;
    }

    /** Checks the whole of a file that has no checksums of blocks, as its parts cannot be checked when they are read. */
    public void ensureSafeToRead(int threads, Progress progress) {
        if (!image.isSafeToRead()) {
            image.checkSections(threads, progress);
        }
    }

    /** No thread may still be using the index. */
    @Override
    public void close() {
        qmerTable.close();
        image.close();
    }
}
