package dev.tammar.mapper.internal.job;

import dev.tammar.align.internal.ReadStrand;
import dev.tammar.core.internal.batch.ReadBatch;
import dev.tammar.core.internal.genes.Motif;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.index.internal.Index;
import dev.tammar.index.internal.search.Interval;
import dev.tammar.index.internal.search.SeedBatch;
import dev.tammar.mapper.internal.seed.Read;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Tells short reads that are plainly of spliced RNA, which a preset for DNA would clip at every intron.
 *
 * <p>Idea: look up a word at each end of the first reads. Where the two lie far apart and the read is exactly the text on
 * both sides of one gap, see whether that gap runs from GT to AG. Nearly all introns do, and about one deletion or chimera
 * in fifty. The DNA of a retrogene has such gaps too. But there, as many reads of the parent gene run on into the introns.
 *
 * <p>Cost: four lookups for each of 512 reads, and for more only if one of those is spliced.
 */
final class SplicedReads {
    private static final int WORD = 16;
    private static final int READS_A_ROUND = 512;
    private static final int MOST_READS = 8 * READS_A_ROUND;
    private static final int MOST_PLACES = 4;
    private static final int MOST_MISMATCHES = 1;
    private static final int SHORTEST_INTRON = 30;
    private static final int LONGEST_INTRON = 500_000;
    private static final int LONGEST_READ = 1000;

    /** It takes this many distinct introns, and one spliced read among this many that are placed. */
    private static final int LEAST_INTRONS = 10;

    private static final int MOST_READS_PER_SPLICED = 100;

    /** A gap in a read, or the stretch of the text under a read that has none. */
    private record Range(long start, long end) {
        boolean runsAcross(long position) {
            return start + WORD <= position && position + WORD <= end;
        }
    }

    private final Index index;
    private final SeedBatch words;
    private final Read read = new Read();
    private final List<Range> introns = new ArrayList<>();
    private final Set<Range> otherGaps = new HashSet<>();
    private final List<Range> unspliced = new ArrayList<>();

    private SplicedReads(Index index) {
        this.index = index;
        words = index.newSeedBatch();
    }

    static boolean arePlain(List<ReadBatch> batches, Index index) {
        SplicedReads sample = new SplicedReads(index);
        int seen = 0;
        for (ReadBatch batch : batches) {
            for (int row = 0; row < batch.size(); row++, seen++) {
                if (seen == MOST_READS || (seen == READS_A_ROUND && sample.introns.isEmpty())) {
                    return sample.isSpliced();
                }
                sample.add(batch, row);
            }
        }
        return sample.isSpliced();
    }

    private boolean isSpliced() {
        if (introns.size() < LEAST_INTRONS) {
            return false;
        }
        Set<Range> distinct = new HashSet<>(introns);
        long retained = unspliced.stream()
                .filter(range -> distinct.stream()
                        .anyMatch(intron -> range.runsAcross(intron.start) || range.runsAcross(intron.end)))
                .count();
        return distinct.size() >= Math.max(LEAST_INTRONS, 2 * otherGaps.size())
                && introns.size() * MOST_READS_PER_SPLICED >= unspliced.size()
                && introns.size() > 2 * retained;
    }

    private void add(ReadBatch batch, int row) {
        int length = batch.bases().length(row);
        if (length <= 2 * WORD || length > LONGEST_READ) {
            return;
        }
        read.set(batch, row);
        // A longer word is rarer in a large genome, but a short read needs room for an intron between the two.
        int word = Math.clamp(length / 4, WORD, 20);
        words.clear();
        for (int strand = 0; strand < 2; strand++) {
            words.add(read.strand(strand).bases.window(0), word);
            words.add(read.strand(strand).bases.window(length - word), word);
        }
        words.search();
        for (int strand = 0; strand < 2; strand++) {
            long firsts = words.interval(2 * strand);
            long lasts = words.interval(2 * strand + 1);
            if (Math.max(Interval.size(firsts), Interval.size(lasts)) <= MOST_PLACES) {
                place(read.strand(strand), firsts, lasts, word);
            }
        }
    }

    /** Takes the two places of the words that are nearest to each other, if they are in order. */
    private void place(ReadStrand strand, long firsts, long lasts, int word) {
        long diagonal = 0;
        long gap = Long.MAX_VALUE;
        for (long first = Interval.start(firsts); first < Interval.end(firsts); first++) {
            for (long last = Interval.start(lasts); last < Interval.end(lasts); last++) {
                long start = index.suffixes().get(first);
                long skipped = index.suffixes().get(last) + word - strand.length() - start;
                if (skipped >= 0 && skipped < gap) {
                    diagonal = start;
                    gap = skipped;
                }
            }
        }
        if (gap == 0) {
            unspliced.add(new Range(diagonal, diagonal + strand.length()));
        } else if (gap >= SHORTEST_INTRON && gap <= LONGEST_INTRON) {
            addGap(strand, diagonal, gap, word);
        }
    }

    private void addGap(ReadStrand strand, long diagonal, long gap, int word) {
        PackedText text = index.text();
        Range other = null;
        for (int offset = word; offset <= strand.length() - word; offset++) {
            int mismatches = strand.countMismatches(0, offset, text, diagonal)
                    + strand.countMismatches(offset, strand.length(), text, diagonal + gap);
            if (mismatches <= MOST_MISMATCHES) {
                Range range = new Range(diagonal + offset, diagonal + offset + gap);
                if (Motif.of(text, range.start, range.end).isUsual()) {
                    introns.add(range);
                    return;
                }
                other = other == null ? range : other;
            }
        }
        if (other != null) {
            otherGaps.add(other);
        }
    }
}
