package dev.tammar.mapper.internal.job;

import dev.tammar.align.internal.ReadStrand;
import dev.tammar.core.internal.batch.ByteColumn;
import dev.tammar.core.internal.batch.ReadBatch;
import dev.tammar.core.internal.genes.Motif;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.index.internal.Index;
import dev.tammar.index.internal.search.Interval;
import dev.tammar.index.internal.search.SeedBatch;
import dev.tammar.mapper.internal.settings.Introns;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Detects reads of spliced RNA, which a preset for DNA would clip or split at every intron.
 *
 * <p>Idea: look up a k-mer (a "word") at each end of a piece, which is a short read or a part of a longer one. If the
 * two hits lie far apart and the piece aligns with one gap between them, see whether the gap runs from GT to AG. Most
 * gaps in RNA do, but only about one deletion or chimera in forty. Genomic reads of a retrogene have such gaps too.
 * They are told apart by the reads of the parent gene, which run on into the introns about as often.
 *
 * <p>Cost: four lookups for each of 1,024 pieces, and for more only if one of those is spliced.
 */
final class SplicedReads {
    private static final int FIRST_PIECES = 1024;
    private static final int MOST_PIECES = 8 * FIRST_PIECES;

    /** A read with more bases than this is cut into pieces of {@link #PIECE} bases. */
    private static final int LONGEST_WHOLE_READ = 160;

    private static final int PIECE = 80;
    private static final int MOST_PIECES_OF_A_READ = 16;

    private static final int SHORTEST_WORD = 12;
    private static final int MOST_PLACES = 4;
    private static final int MOST_MISMATCHES = 1;
    private static final int SHORTEST_INTRON = 30;
    private static final int LONGEST_INTRON = 500_000;

    /** Reads count as spliced only if they show at least this many distinct introns. */
    private static final int LEAST_INTRONS = 10;

    /** Reads count as spliced only if there is a spliced piece for every this many unspliced ones. */
    private static final int MOST_PIECES_PER_SPLICED = 400;

    /** A range of the reference: a gap that a piece skips, or the part of an unspliced piece between its two words. */
    private record Range(long start, long end) {
        boolean holds(long position) {
            return start <= position && position <= end;
        }
    }

    private final Index index;
    private final SeedBatch words;

    /** The length of a word in bases, chosen so that a random word has about one hit in the genome or none. */
    private final int word;

    private final ReadStrand[] strands = {new ReadStrand(0), new ReadStrand(1)};
    private final List<Range> introns = new ArrayList<>();
    private final Set<Range> otherGaps = new HashSet<>();
    private final List<Range> unspliced = new ArrayList<>();
    private int pieces;

    private SplicedReads(Index index) {
        this.index = index;
        words = index.newSeedBatch();
        word = Math.max((int) Math.ceil(Introns.log4((double) index.text().length())) + 1, SHORTEST_WORD);
    }

    static boolean arePlain(List<ReadBatch> batches, Index index) {
        SplicedReads sample = new SplicedReads(index);
        for (ReadBatch batch : batches) {
            for (int row = 0; row < batch.size() && sample.wantsMore(); row++) {
                sample.addRead(batch.bases(), row);
            }
        }
        return sample.isSpliced();
    }

    private boolean wantsMore() {
        return pieces < (introns.isEmpty() ? FIRST_PIECES : MOST_PIECES);
    }

    private boolean isSpliced() {
        Set<Range> distinct = new HashSet<>(introns);
        if (distinct.size() < Math.max(LEAST_INTRONS, otherGaps.size() / 2)
                || introns.size() * MOST_PIECES_PER_SPLICED < unspliced.size()) {
            return false;
        }
        long retained = unspliced.stream()
                .filter(range ->
                        distinct.stream().anyMatch(intron -> range.holds(intron.start) || range.holds(intron.end)))
                .count();
        return introns.size() > 2 * retained;
    }

    private void addRead(ByteColumn bases, int row) {
        int length = bases.length(row);
        int count = length <= LONGEST_WHOLE_READ ? 1 : Math.min(length / PIECE, MOST_PIECES_OF_A_READ);
        for (int piece = 0; piece < count; piece++) {
            int start = bases.start(row) + piece * (length / count);
            strands[0].bases.set(bases.array(), start, start + (count == 1 ? length : PIECE));
            strands[1].bases.setReverseComplement(strands[0].bases);
            pieces++;
            if (length > 2 * word) {
                addPiece();
            }
        }
    }

    private void addPiece() {
        words.clear();
        for (ReadStrand strand : strands) {
            words.add(strand.bases.window(0), word);
            words.add(strand.bases.window(strand.length() - word), word);
        }
        words.search();
        for (ReadStrand strand : strands) {
            long firsts = words.interval(2 * strand.strand);
            long lasts = words.interval(2 * strand.strand + 1);
            if (Math.max(Interval.size(firsts), Interval.size(lasts)) <= MOST_PLACES) {
                place(strand, firsts, lasts);
            }
        }
    }

    /** Places a piece by the closest two hits of its first and last words that lie in the right order. */
    private void place(ReadStrand strand, long firsts, long lasts) {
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
            unspliced.add(new Range(diagonal + word, diagonal + strand.length() - word));
        } else if (gap >= SHORTEST_INTRON && gap <= LONGEST_INTRON) {
            addGap(strand, diagonal, gap);
        }
    }

    /**
     * Records a gap as an intron or as another gap, by its motif. A gap that could lie at many offsets, as between two
     * copies of a repeat, is ignored, because one of those offsets would have GT and AG by chance.
     */
    private void addGap(ReadStrand strand, long diagonal, long gap) {
        PackedText text = index.text();
        List<Range> fitting = new ArrayList<>();
        for (int offset = word; offset <= strand.length() - word; offset++) {
            int mismatches = strand.countMismatches(0, offset, text, diagonal)
                    + strand.countMismatches(offset, strand.length(), text, diagonal + gap);
            if (mismatches <= MOST_MISMATCHES) {
                fitting.add(new Range(diagonal + offset, diagonal + offset + gap));
            }
        }
        if (!fitting.isEmpty() && fitting.size() <= SHORTEST_WORD) {
            fitting.stream()
                    .filter(range -> Motif.of(text, range.start, range.end).isUsual())
                    .findFirst()
                    .ifPresentOrElse(introns::add, () -> otherGaps.add(fitting.getFirst()));
        }
    }
}
