package dev.tammar.mapper.internal.job;

import dev.tammar.core.internal.batch.Alignment;
import dev.tammar.core.internal.batch.AlignmentBatch;
import dev.tammar.core.internal.batch.Cigar;
import dev.tammar.core.internal.batch.ReadBatch;
import dev.tammar.index.internal.Index;
import dev.tammar.mapper.internal.Mapper;
import dev.tammar.mapper.internal.pair.InsertSizes;
import dev.tammar.mapper.internal.settings.MapperOptions;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The errors of the first reads, measured by mapping some of them. Base qualities are ignored, as they may be absent or
 * made up.
 *
 * <p>Idea: map the middle pieces of evenly spaced reads with the most tolerant preset, {@code ont}. A piece that aligns
 * for less than half of its length is left out, as it may come from another organism.
 *
 * <p>Cost: that of mapping about 40,000 bases, or up to 400,000 of which most align nowhere.
 *
 * @param pieces the number of pieces that aligned; if it is 0, so are all other fields
 * @param divergence the median gap-compressed divergence ({@code de}) of the aligned pieces
 * @param insertions the number of insertions, each counted once whatever its length
 * @param deletions the number of deletions, each counted once whatever its length
 */
record ReadErrors(int pieces, double divergence, long mismatches, long insertions, long deletions) {
    private static final int PIECE_BASES = 1500;
    private static final int ENOUGH_PIECES = 24;
    private static final int MOST_TRIES = 256;

    /** Measures the errors of the reads that are longer than {@code leastLength} bases. */
    static ReadErrors of(Index index, List<ReadBatch> batches, int leastLength) {
        List<Row> candidates = batches.stream()
                .flatMap(batch -> IntStream.range(0, batch.size()).mapToObj(read -> new Row(batch, read)))
                .filter(row -> row.length() > leastLength)
                .toList();
        Mapper mapper =
                Mapper.of(index, MapperOptions.DEFAULTS.withPreset(MapperOptions.Mode.ONT), InsertSizes.UNKNOWN);
        ReadBatch piece = new ReadBatch();
        List<Alignment> aligned = new ArrayList<>();
        BitSet tried = new BitSet();
        for (int turn = 0; turn < MOST_TRIES && aligned.size() < ENOUGH_PIECES && !candidates.isEmpty(); turn++) {
            // Reversing the bits of turn gives the fractions 0, 1/2, 1/4, 3/4 and so on, which sample the reads evenly.
            int next = (int) ((Integer.toUnsignedLong(Integer.reverse(turn)) * candidates.size()) >>> Integer.SIZE);
            if (!tried.get(next)) {
                tried.set(next);
                candidates.get(next).copyMiddleTo(piece);
                AlignmentBatch records = new AlignmentBatch();
                mapper.map(piece, records);
                if (2 * records.get(0).span >= piece.bases().length(0)) {
                    aligned.add(records.get(0));
                }
            }
        }
        return sum(aligned);
    }

    private static ReadErrors sum(List<Alignment> records) {
        long mismatches = 0;
        long insertions = 0;
        long deletions = 0;
        for (Alignment record : records) {
            mismatches += record.edits;
            for (int i = 0; i < record.cigarLength(); i++) {
                int element = record.cigar(i);
                mismatches -= Cigar.isGap(element) ? Cigar.length(element) : 0;
                insertions += Cigar.operation(element) == Cigar.INSERTION ? 1 : 0;
                deletions += Cigar.operation(element) == Cigar.DELETION ? 1 : 0;
            }
        }
        double median = records.stream()
                .mapToDouble(record -> record.divergence)
                .sorted()
                .skip(records.size() / 2)
                .findFirst()
                .orElse(0);
        return new ReadErrors(records.size(), median, mismatches, insertions, deletions);
    }

    /** Returns {@code differences} as a share of all mismatches, insertions and deletions. */
    double share(long differences) {
        return (double) differences / Math.max(1, insertions + deletions + mismatches);
    }

    private record Row(ReadBatch batch, int read) {
        int length() {
            return batch.bases().length(read);
        }

        /** Copies only the middle of the read, because its ends have the most errors and may hold adapters. */
        void copyMiddleTo(ReadBatch piece) {
            int length = Math.min(length(), PIECE_BASES);
            int from = batch.bases().start(read) + (length() - length) / 2;
            piece.clear();
            piece.bases().bytes().add(batch.bases().array(), from, from + length);
            piece.endRead();
        }
    }
}
