package dev.tammar.index.internal;

import dev.tammar.core.internal.Sizes;
import dev.tammar.core.internal.memory.OffHeapArray;
import dev.tammar.core.internal.text.Breaks;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.index.internal.bwt.BwtWriter;
import dev.tammar.index.internal.file.ImageWriter;
import dev.tammar.index.internal.file.Section;
import dev.tammar.index.internal.lce.DifferenceCover;
import dev.tammar.index.internal.lce.RangeMinimum;
import dev.tammar.index.internal.search.QmerTable;
import dev.tammar.index.internal.sort.SortPlan;
import java.util.Collection;
import java.util.EnumMap;
import java.util.Map;

/** Predicts an index's file size, and the memory needed to build it, before the work starts. */
public final class IndexSize {
    /** The memory for the JVM, its heap (apart from the sorting threads' arrays) and the input and output buffers. */
    private static final long RUNTIME_BYTES = 200 * Sizes.MIB;

    private IndexSize() {}

    /**
     * Returns a lower bound on the memory to index {@code positions} letters, so a job can fail before it reads its
     * input.
     */
    public static long leastMemory(long positions, int period) {
        return RUNTIME_BYTES + positions / 4 + SortPlan.leastBytes(positions, DifferenceCover.of(period));
    }

    /** Returns the memory in use before sorting starts: the JVM and the packed text. */
    static long heldBytes(PackedText text) {
        return RUNTIME_BYTES + textBytes(text);
    }

    /** Returns the memory that a text and its full in-memory index take together. */
    static long inMemoryBytes(PackedText text) {
        return textBytes(text) + ImageWriter.fileBytes(ofFull(text, DifferenceCover.of(SortOptions.DEFAULT_PERIOD)));
    }

    private static long textBytes(PackedText text) {
        Collection<OffHeapArray> arrays = TextSections.of(text).values();
        return arrays.stream().mapToLong(OffHeapArray::byteSize).sum();
    }

    private static Map<Section, Long> ofText(PackedText text) {
        Map<Section, Long> sizes = new EnumMap<>(Section.class);
        TextSections.of(text).forEach((section, array) -> sizes.put(section, array.byteSize()));
        return sizes;
    }

    /** Returns the size in bytes of each section of the text's compact index. */
    static Map<Section, Long> ofCompact(PackedText text) {
        Map<Section, Long> sizes = ofText(text);
        sizes.putAll(BwtWriter.sectionBytes(text));
        return sizes;
    }

    /** Returns the size in bytes of each section of the text's full index. */
    static Map<Section, Long> ofFull(PackedText text, DifferenceCover cover) {
        Map<Section, Long> sizes = ofText(text);
        long suffixes = text.countBases();
        long sampled = sampledBases(text, cover);
        sizes.put(Section.COVER, (long) Integer.BYTES * cover.size());
        sizes.put(Section.SAMPLE_RANKS, Integer.BYTES * cover.sampleSlots(text.length()));
        sizes.put(Section.SAMPLE_LCP, Integer.BYTES * sampled);
        sizes.put(Section.SAMPLE_BLOCK_MINIMA, Integer.BYTES * RangeMinimum.blockCount(sampled));
        sizes.put(Section.SAMPLE_SPARSE_TABLE, Integer.BYTES * RangeMinimum.sparseTableLength(sampled));
        sizes.put(Section.QMER_TABLE, Integer.BYTES * QmerTable.entries(QmerTable.qFor(suffixes)));
        sizes.put(Section.SUFFIXES, Integer.BYTES * suffixes);
        return sizes;
    }

    private static long sampledBases(PackedText text, DifferenceCover cover) {
        Breaks breaks = text.breaks();
        long count = cover.sampledBefore(text.length());
        for (long run = 0; run < breaks.count(); run++) {
            count -= cover.sampledBefore(breaks.ends().get(run))
                    - cover.sampledBefore(breaks.starts().get(run));
        }
        return count;
    }
}
