package dev.tammar.io.internal.alignments;

import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.core.internal.batch.SamFlags;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.io.internal.BamLayout;
import dev.tammar.io.internal.Words;
import dev.tammar.io.internal.bgzf.BlockDeflater;
import dev.tammar.io.internal.sam.Bins;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.TreeMap;
import java.util.stream.LongStream;

/**
 * Builds the BAI index of a sorted BAM, or a CSI index if a contig is too long for BAI. (htsjdk cannot write CSI.)
 *
 * <p>Both formats list, for each {@linkplain Bins bin}, the chunks of the file that hold its records. They also give
 * the offset of the first record that overlaps a 16 kb window: BAI for every window, and CSI for the first window of
 * each bin.
 */
final class BamIndex {
    private final int contigCount;
    private final int depth;
    private final ByteList bytes = new ByteList();

    /**
     * Maps each bin of the current contig to its chunks, each stored as two little-endian longs: its start and end
     * offsets.
     */
    private final TreeMap<Integer, ByteList> bins = new TreeMap<>();

    private long[] windows = new long[16];
    private int windowCount;
    private int contig;
    private long contigStart;
    private long contigEnd;
    private long mapped;
    private long unmapped;
    private long unplaced;

    BamIndex(Contigs contigs) {
        contigCount = contigs.count();
        long longest = 0;
        for (int i = 0; i < contigCount; i++) {
            longest = Math.max(longest, contigs.length(i));
        }
        depth = longest < Bins.reach(Bins.BAI_DEPTH) ? Bins.BAI_DEPTH : Bins.BAI_DEPTH + 1;
        bytes.add((isCsi() ? "CSI\001" : "BAI\001").getBytes(StandardCharsets.US_ASCII));
        if (isCsi()) {
            Words.addInt(bytes, Bins.WINDOW_BITS);
            Words.addInt(bytes, depth);
            Words.addInt(bytes, 0); // No auxiliary data.
        }
        Words.addInt(bytes, contigCount);
    }

    private boolean isCsi() {
        return depth > Bins.BAI_DEPTH;
    }

    /** Adds the next record to the index. {@code fileStart} and {@code fileEnd} are its BGZF virtual offsets. */
    void add(byte[] records, int record, long fileStart, long fileEnd) {
        int recordContig = Words.getInt(records, record + BamLayout.CONTIG);
        if (recordContig < 0) {
            unplaced++;
            return;
        }
        while (contig < recordContig) {
            endContig();
        }
        contigStart = bins.isEmpty() ? fileStart : contigStart;
        contigEnd = fileEnd;
        if ((BamLayout.flags(records, record) & SamFlags.UNMAPPED) == 0) {
            mapped++;
        } else {
            unmapped++;
        }
        long end = BamLayout.end(records, record);
        addChunk(Bins.of(Words.getInt(records, record + BamLayout.START), end, depth), fileStart, fileEnd);
        // A window that no record overlaps gets the offset of the next record, as a query there needs no earlier one.
        int needed = (int) ((end - 1) >>> Bins.WINDOW_BITS) + 1;
        if (needed > windowCount) {
            windows = needed > windows.length ? Arrays.copyOf(windows, 2 * needed) : windows;
            Arrays.fill(windows, windowCount, needed, fileStart);
            windowCount = needed;
        }
    }

    /**
     * Adds a chunk of the file to a bin. It is merged with the bin's last chunk if that ends in the BGZF block where it
     * starts.
     */
    private void addChunk(int bin, long start, long end) {
        ByteList chunks = bins.computeIfAbsent(bin, _ -> new ByteList());
        int lastEnd = chunks.size() - Long.BYTES;
        if (lastEnd > 0 && Words.getLong(chunks.array(), lastEnd) >>> 16 == start >>> 16) {
            chunks.setSize(lastEnd);
        } else {
            Words.addLong(chunks, start);
        }
        Words.addLong(chunks, end);
    }

    private void endContig() {
        Words.addInt(bytes, bins.isEmpty() ? 0 : bins.size() + 1);
        bins.forEach((bin, chunks) -> addBin(bin, windows[Bins.firstWindow(bin, depth)], chunks));
        if (!bins.isEmpty()) {
            // Add the pseudo-bin with the counts of mapped and unmapped reads, which samtools idxstats prints.
            ByteList totals = new ByteList();
            LongStream.of(contigStart, contigEnd, mapped, unmapped).forEach(value -> Words.addLong(totals, value));
            addBin(Bins.first(depth + 1) + 1, 0, totals);
        }
        if (!isCsi()) {
            Words.addInt(bytes, windowCount);
            for (int window = 0; window < windowCount; window++) {
                Words.addLong(bytes, windows[window]);
            }
        }
        bins.clear();
        windowCount = 0;
        mapped = 0;
        unmapped = 0;
        contig++;
    }

    private void addBin(int bin, long firstOffset, ByteList chunks) {
        Words.addInt(bytes, bin);
        if (isCsi()) {
            Words.addLong(bytes, firstOffset);
        }
        Words.addInt(bytes, chunks.size() / (2 * Long.BYTES));
        bytes.add(chunks.array(), 0, chunks.size());
    }

    RecordFile.Index finish() {
        while (contig < contigCount) {
            endContig();
        }
        Words.addLong(bytes, unplaced);
        return isCsi()
                ? new RecordFile.Index(".csi", BlockDeflater.wholeFile(bytes))
                : new RecordFile.Index(".bai", bytes);
    }
}
