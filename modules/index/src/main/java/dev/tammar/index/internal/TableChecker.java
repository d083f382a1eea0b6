package dev.tammar.index.internal;

import dev.tammar.core.internal.memory.IntArray;
import dev.tammar.core.internal.text.Breaks;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.core.internal.text.Names;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.index.internal.file.DamagedIndexException;
import dev.tammar.index.internal.file.Header;
import dev.tammar.index.internal.file.Section;
import dev.tammar.index.internal.lce.SampledLce;
import dev.tammar.index.internal.search.StoredQmers;
import java.util.Map;

/**
 * Checks that an index's tables are consistent with each other. Checksums cannot show that: they prove only that the
 * file is unchanged, and a faulty program may have written it.
 */
final class TableChecker {
    private final Index index;
    private final PackedText text;

    private TableChecker(Index index) {
        this.index = index;
        text = index.text();
    }

    /** Throws at the first inconsistency. The time grows with the number of contigs, runs of N and q-mers. */
    static void check(Index index) {
        TableChecker checker = new TableChecker(index);
        checker.checkRuns();
        checker.checkContigs();
        checker.checkSizes();
        if (index.qmerTable() instanceof StoredQmers table) {
            checker.require(ascends(table.starts(), 0, index.suffixes().length()), "table of q-mers");
        }
    }

    private void checkRuns() {
        Breaks breaks = text.breaks();
        long count = breaks.count();
        require(
                text.length() > 0
                        && text.length() <= PackedText.MAX_LENGTH
                        && text.words().length() == (text.length() >>> 5) + PackedText.PADDING_WORDS,
                "text");
        require(breaks.ends().length() == count && breaks.letters().length() == count, "list of runs");
        long end = 0;
        for (long run = 0; run < count; run++) {
            long start = breaks.starts().get(run);
            require(start >= end && breaks.ends().get(run) > start, "list of runs");
            end = breaks.ends().get(run);
        }
        require(end == text.length(), "list of runs");
        require(breaks.hasRightDirectory(text.length()), "directory of runs");
    }

    private void checkContigs() {
        Contigs contigs = text.contigs();
        require(areSound(contigs.names()) && areSound(contigs.genomeNames()), "list of names");
        require(
                contigs.starts().length() == contigs.count() + 1L
                        && ascends(contigs.starts(), 2, text.length())
                        && contigs.md5s().length() == (long) Contigs.MD5_BYTES * contigs.count()
                        && (!contigs.hasFlags() || contigs.flags().length() == contigs.count()),
                "list of contigs");
        for (int contig = 0; contig < contigs.count(); contig++) {
            long end = contigs.end(contig);
            require(text.letter(end) == Breaks.SEPARATOR, "list of contigs");
        }
        require(
                contigs.genomeStarts().length() == contigs.genomeCount() + 1L
                        && ascends(contigs.genomeStarts(), 0, contigs.count()),
                "list of genomes");
    }

    private void checkSizes() {
        Map<Section, Long> sizes =
                index.lce() instanceof SampledLce lce ? IndexSize.ofFull(text, lce.cover()) : IndexSize.ofCompact(text);
        for (Header.Extent extent : index.header().extents()) {
            sizes.forEach((section, bytes) -> require(
                    section.id() != extent.id() || bytes == extent.bytes(),
                    "section '" + Section.describe(extent.id()) + "'"));
        }
    }

    private static boolean areSound(Names names) {
        return ascends(names.offsets(), 0, names.bytes().length());
    }

    /** Returns whether the values rise from 0 to {@code last}, in steps of at least {@code leastStep}. */
    private static boolean ascends(IntArray values, int leastStep, long last) {
        boolean holds = values.length() > 1 && values.get(0) == 0 && values.get(values.length() - 1) == last;
        for (long i = 1; holds && i < values.length(); i++) {
            holds = values.get(i) - values.get(i - 1) >= leastStep;
        }
        return holds;
    }

    private void require(boolean holds, String part) {
        if (!holds) {
            throw new DamagedIndexException(index.name(), "its " + part + " is inconsistent with the other sections");
        }
    }
}
