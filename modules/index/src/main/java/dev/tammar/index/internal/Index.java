package dev.tammar.index.internal;

import dev.tammar.core.Progress;
import dev.tammar.core.internal.memory.IntArray;
import dev.tammar.core.internal.text.Breaks;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.index.internal.file.DamagedIndexException;
import dev.tammar.index.internal.file.Header;
import dev.tammar.index.internal.file.IndexImage;
import dev.tammar.index.internal.file.Section;
import dev.tammar.index.internal.lce.DifferenceCover;
import dev.tammar.index.internal.lce.Lce;
import dev.tammar.index.internal.lce.RangeMinimum;
import dev.tammar.index.internal.lce.RankedSample;
import dev.tammar.index.internal.search.ExactSearch;
import dev.tammar.index.internal.search.QmerTable;
import dev.tammar.index.internal.search.SeedBatch;
import java.io.InputStream;
import java.nio.file.Path;

/** An open index: the text, its suffix array, and what searches them. Any number of threads may share it. */
public final class Index implements AutoCloseable {
    /** A random page costs about as much as this many bytes read in sequence, on a disk or over a network. */
    private static final long BYTES_PER_SEEK = 64 << 10;

    private final IndexImage image;
    private final PackedText text;
    private final IntArray suffixes;
    private final QmerTable qmerTable;
    private final Lce lce;
    private volatile boolean checked;

    Index(IndexImage image, boolean checked) {
        this.image = image;
        this.checked = checked;
        try {
            if (!checked) {
                image.checkSmallSections();
            }
            text = TextSections.read(image);
            suffixes = image.ints(Section.SUFFIXES);
            qmerTable = QmerTable.over(image.ints(Section.QMER_TABLE));
            IntArray lcp = image.ints(Section.SAMPLE_LCP);
            lce = new Lce(
                    text,
                    new RankedSample(readCover(image), image.ints(Section.SAMPLE_RANKS), lcp),
                    new RangeMinimum(
                            lcp, image.ints(Section.SAMPLE_BLOCK_MINIMA), image.ints(Section.SAMPLE_SPARSE_TABLE)));
        } catch (RuntimeException e) {
            image.close();
            throw e;
        }
    }

    /** Where the index of a FASTA is written, and looked for. */
    public static Path beside(Path fasta) {
        return Path.of(fasta + ".tammar");
    }

    /** Maps an index file. This checks its header, its length and its small sections, and reads no more. */
    public static Index open(Path file) {
        return new Index(IndexImage.map(file), false);
    }

    /** Reads a whole index into memory, as suits a pipe or a network file system, if it fits. */
    public static Index read(InputStream in, String name, long memoryBytes) {
        return new Index(IndexImage.read(in, name, memoryBytes), false);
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
    public IntArray suffixes() {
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
        return new SeedBatch(text, suffixes, qmerTable);
    }

    /** The Burrows-Wheeler transform: the letter before the suffix of this rank, or {@code $} at a contig's start. */
    public byte bwt(long rank) {
        long position = suffixes.get(rank);
        byte letter = position == 0 ? Breaks.SEPARATOR : text.letter(position - 1);
        return letter == Breaks.SEPARATOR ? (byte) '$' : letter;
    }

    /** Whether a job that touches so many random places is, on a cold cache, quicker after {@link #loadAhead}. */
    public boolean isWorthLoadingFor(long randomReads) {
        return randomReads >= header().fileBytes() / BYTES_PER_SEEK;
    }

    /** The memory that a job's pages of the index take, if it touches so many random places. */
    long residentBytes(long randomReads) {
        return checked || isWorthLoadingFor(randomReads) ? header().fileBytes() : randomReads * BYTES_PER_SEEK;
    }

    boolean isMapped() {
        return image.isMapped();
    }

    void requireUnchanged() {
        image.requireUnchanged();
    }

    /** Reads the index through once and checks its checksums, unless that was done. */
    public void loadAhead(int threads, Progress progress) {
        if (!checked) {
            image.checkSections(threads, progress);
            checked = true;
        }
    }

    /** No thread may still be using the index. */
    @Override
    public void close() {
        image.close();
    }
}
