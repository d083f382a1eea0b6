package dev.tammar.index.internal.export;

import dev.tammar.core.Progress;
import dev.tammar.core.internal.Sizes;
import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.core.internal.memory.IntArray;
import dev.tammar.core.internal.text.Breaks;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.index.internal.Index;
import dev.tammar.index.internal.IndexSize;
import dev.tammar.index.internal.InverseArray;
import dev.tammar.index.internal.LcpArray;
import dev.tammar.index.internal.Reference;
import dev.tammar.index.internal.SortOptions;
import dev.tammar.index.internal.search.SuffixCursor;
import dev.tammar.index.internal.search.Suffixes;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Writes an index's arrays and sequence as text. Each method returns how many values or sequences it wrote. */
public final class Exporter {
    private static final int ROWS_PER_PIECE = 1 << 14;
    private static final int LINE_LETTERS = 60;
    private static final int FLUSH_BYTES = 1 << 18;

    /** The memory for each thread: two pieces of formatted rows, allowing for long contig names. */
    private static final long THREAD_BYTES = 4 * Sizes.MIB;

    private final Reference reference;
    private final Consumer<ByteList> sink;
    private Workspace workspace;

    public Exporter(Reference reference, Consumer<ByteList> sink, Workspace workspace) {
        this.reference = reference;
        this.sink = sink;
        this.workspace = workspace;
    }

    /** Writes the suffix array as contig names and 1-based positions. {@code asCell} escapes a name for a table. */
    public long suffixArray(UnaryOperator<String> asCell) {
        Suffixes suffixes = wholeIndex().suffixes();
        Contigs contigs = reference.contigs();
        // A cache of escaped contig names, filled on first use. Threads that race here store equal values.
        AtomicReferenceArray<byte @Nullable []> cells = new AtomicReferenceArray<>(contigs.count());
        return write(suffixes.length(), (from, to, text) -> {
            SuffixCursor positions = suffixes.cursor(from, to);
            for (long rank = from; rank < to; rank++) {
                long position = positions.next();
                int contig = contigs.contigAt(position);
                byte[] cell = cells.get(contig);
                if (cell == null) {
                    cell = (asCell.apply(contigs.uniqueName(contig)) + "\t").getBytes(StandardCharsets.UTF_8);
                    cells.set(contig, cell);
                }
                text.add(cell);
                addLine(text, position - contigs.start(contig) + 1);
            }
        });
    }

    public long lcp() {
        Index index = indexWithRoomFor("the LCP array");
        try (IntArray lcp = LcpArray.byPosition(index, workspace.threads())) {
            return write(index.suffixes().length(), (from, to, text) -> {
                SuffixCursor positions = index.suffixes().cursor(from, to);
                for (long rank = from; rank < to; rank++) {
                    addLine(text, lcp.get(positions.next()));
                }
            });
        }
    }

    public long inverseArray() {
        Index index = indexWithRoomFor("the inverse array");
        try (IntArray ranks = InverseArray.of(index, workspace.threads())) {
            write(ranks.length(), (from, to, text) -> {
                Breaks breaks = index.text().breaks();
                long position = from;
                for (long run = breaks.runAtOrAfter(from); position < to; run++) {
                    for (long end = Math.min(to, breaks.starts().get(run)); position < end; position++) {
                        addLine(text, ranks.get(position) + 1);
                    }
                    position = breaks.ends().get(run);
                }
            });
            return index.suffixes().length();
        }
    }

    public long bwt() {
        Index index = wholeIndex();
        long count = write(index.suffixes().length(), (from, to, text) -> {
            SuffixCursor positions = index.suffixes().cursor(from, to);
            for (long rank = from; rank < to; rank++) {
                text.add(index.letterBefore(positions.next()));
            }
        });
        ByteList end = new ByteList();
        end.add('\n');
        sink.accept(end);
        return count;
    }

    /**
     * Writes FASTA for the regions named in {@code words}, such as {@code chr1:100-200}, or for all contigs if there
     * are none.
     */
    public long fasta(List<String> words) {
        Contigs contigs = reference.contigs();
        ByteList text = new ByteList();
        if (words.isEmpty()) {
            readWhole("the sequence", 0);
            workspace.progress().stage("writing", reference.text().length() - contigs.count());
            for (int contig = 0; contig < contigs.count(); contig++) {
                boolean isCircular = (contigs.flagsOf(contig) & Contigs.CIRCULAR) != 0;
                addFasta(Region.whole(contigs, contig), isCircular ? " [topology=circular]" : "", text);
            }
        } else {
            List<Region> regions = Region.parse(words, reference, workspace.progress());
            long letters = regions.stream()
                    .mapToLong(region -> region.end() - region.start())
                    .sum();
            workspace.progress().stage("writing", letters);
            regions.forEach(region -> addFasta(region, "", text));
        }
        sink.accept(text);
        return words.isEmpty() ? contigs.count() : words.size();
    }

    private void addFasta(Region region, String description, ByteList text) {
        text.add((">" + region.title() + description + "\n").getBytes(StandardCharsets.UTF_8));
        long contigStart = reference.contigs().start(region.contig());
        for (long offset = region.start(); offset < region.end(); offset += LINE_LETTERS) {
            int count = (int) Math.min(LINE_LETTERS, region.end() - offset);
            reference.text().copyLetters(contigStart + offset, count, text.reserve(count), text.size());
            text.setSize(text.size() + count);
            text.add('\n');
            if (text.size() >= FLUSH_BYTES) {
                sink.accept(text);
                workspace.progress().advance(text.size() / (LINE_LETTERS + 1L) * LINE_LETTERS);
                text.clear();
            }
        }
    }

    /**
     * Estimates the memory to export the LCP or inverse array of {@code positions} letters, allowing 8 bytes each for
     * the index.
     */
    public static long memoryForArray(long positions) {
        return IndexSize.leastMemory(0, SortOptions.DEFAULT_PERIOD) + (Integer.BYTES + 8L) * positions;
    }

    private void readWhole(String part, long arrayBytes) {
        workspace = workspace.fit(reference.name() + ": " + part, reference.residentBytes() + arrayBytes, THREAD_BYTES);
        reference.check();
    }

    private Index wholeIndex() {
        readWhole("exporting it", 0);
        return reference.index();
    }

    private Index indexWithRoomFor(String array) {
        readWhole(array, Integer.BYTES * reference.text().length());
        Index index = reference.index();
        workspace.progress().stage("building " + array, Progress.UNKNOWN);
        return index;
    }

    private long write(long count, Rows.Formatter formatter) {
        workspace.progress().stage("writing", count);
        Rows.write(count, ROWS_PER_PIECE, formatter, sink, workspace);
        return count;
    }

    private static void addLine(ByteList text, long value) {
        text.addDecimal(value);
        text.add('\n');
    }
}
