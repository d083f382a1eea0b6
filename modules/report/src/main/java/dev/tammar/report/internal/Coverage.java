package dev.tammar.report.internal;

import dev.tammar.core.internal.sort.SortedCursor;
import dev.tammar.core.internal.text.GenomeLayout;
import java.util.function.Consumer;

/**
 * The number of one genome's bases that shared regions cover: in total, and in equal bins along its concatenated
 * contigs.
 */
final class Coverage {
    final int genome;
    final int firstContig;
    final int endContig;
    final long positions;
    long covered;

    private final long start;
    private final long binWidth;
    private final long[] bins;

    private Coverage(GenomeLayout layout, int firstContig, long binWidth) {
        this.genome = layout.genomeOf(firstContig);
        this.firstContig = firstContig;
        this.endContig = endOfGenome(layout, firstContig);
        this.binWidth = binWidth;
        start = layout.start(firstContig);
        positions = layout.start(endContig) - start;
        bins = new long[(int) Math.ceilDiv(positions, binWidth)];
    }

    /**
     * Computes each genome's coverage and passes it to {@code work}. {@code region} yields the covered ranges in
     * ascending order.
     */
    static void forEach(GenomeLayout layout, SortedCursor region, long binWidth, Consumer<Coverage> work) {
        boolean more = region.next();
        for (int contig = 0; contig < layout.contigCount(); ) {
            Coverage coverage = new Coverage(layout, contig, binWidth);
            for (; more && region.key() < coverage.start + coverage.positions; more = region.next()) {
                coverage.add(region.key() - coverage.start, region.value() - coverage.start);
            }
            work.accept(coverage);
            contig = coverage.endContig;
        }
    }

    /** Returns the length of the longest genome in the layout. */
    static long longest(GenomeLayout layout) {
        long longest = 0;
        for (int contig = 0; contig < layout.contigCount(); contig = endOfGenome(layout, contig)) {
            longest = Math.max(longest, layout.start(endOfGenome(layout, contig)) - layout.start(contig));
        }
        return longest;
    }

    private static int endOfGenome(GenomeLayout layout, int firstContig) {
        int end = firstContig;
        while (end < layout.contigCount() && layout.genomeOf(end) == layout.genomeOf(firstContig)) {
            end++;
        }
        return end;
    }

    private void add(long from, long to) {
        covered += to - from;
        for (long bin = from / binWidth; bin * binWidth < to; bin++) {
            bins[(int) bin] += Math.min(to, (bin + 1) * binWidth) - Math.max(from, bin * binWidth);
        }
    }

    long letters() {
        return positions - (endContig - firstContig);
    }

    int binCount() {
        return bins.length;
    }

    /** Returns the fraction of a bin that is covered, from 0 to 1. */
    double share(int bin) {
        return (double) bins[bin] / Math.clamp(positions - 1 - bin * binWidth, 1, binWidth);
    }
}
