package dev.tammar.mapper.internal.job;

import dev.tammar.core.internal.batch.ByteColumn;
import dev.tammar.core.internal.batch.ReadBatch;
import dev.tammar.core.internal.text.Iupac;
import dev.tammar.core.internal.text.PackedQuery;
import dev.tammar.index.internal.Reference;
import dev.tammar.index.internal.search.ExactSearch;
import dev.tammar.index.internal.search.Interval;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Detects reads that were treated with bisulfite, which turns each unmethylated C into T. Few such reads map, and their
 * MAPQ is meaningless.
 *
 * <p>Idea: treated reads lack C, or lack G if they come from the complementary strand. But so do reads of telomeres and
 * of some amplicons. So a piece of each read is sought in the genome, first unchanged and then with Ts turned back to
 * C.
 *
 * <p>Cost: ordinary reads only have their letters counted. If reads lack C, 64 of them take about a thousand searches
 * each.
 */
final class Bisulfite {
    private static final int PIECE_BASES = 40;
    private static final int LEAST_BASES = 30;
    private static final int COUNTED_READS = 512;
    private static final int SOUGHT_READS = 64;
    private static final int SOUGHT_IN_MIXTURES = 1024;
    private static final int LEAST_CONVERTED_READS = 8;

    /** A piece counts as converted if this many of its Ts are C in the genome. Fewer could be errors or variants. */
    private static final int LEAST_CONVERSIONS = 3;

    private static final int MOST_SEARCHES = 5000;

    private final ExactSearch search;
    private final PackedQuery query = new PackedQuery();
    private int searchesLeft;

    private Bisulfite(Reference reference) {
        search = reference.index().newSearch();
    }

    /** Whether most of the first reads were treated with bisulfite. */
    static boolean hasTreated(List<ReadBatch> batches, Reference reference) {
        List<byte[]> reads = firstReads(batches, COUNTED_READS);
        List<byte[]> lacking = lackingCytosines(reads, 2);
        return 2 * lacking.size() > reads.size() && new Bisulfite(reference).areConverted(lacking, SOUGHT_READS);
    }

    /** Whether a batch has bisulfite-treated reads of the reference, even among many reads of other organisms. */
    static boolean hasSomeTreated(ReadBatch batch, Reference reference) {
        List<byte[]> lacking = lackingCytosines(firstReads(List.of(batch), batch.size()), 5);
        // Reads of nearly nothing but A and T lack C too, and fit a genome's repeats once some Ts are read as C.
        lacking.removeIf(read -> 7 * count(read, 'G') < read.length);
        return new Bisulfite(reference).areConverted(lacking, SOUGHT_IN_MIXTURES);
    }

    private static List<byte[]> firstReads(List<ReadBatch> batches, int most) {
        List<byte[]> reads = new ArrayList<>();
        for (ReadBatch batch : batches) {
            ByteColumn bases = batch.bases();
            for (int read = 0; read < batch.size() && reads.size() < most; read++) {
                if (bases.length(read) >= LEAST_BASES) {
                    reads.add(Arrays.copyOfRange(bases.array(), bases.start(read), bases.end(read)));
                }
            }
        }
        return reads;
    }

    /** Returns the reads with over {@code ratio} Gs for each C on either strand, each turned to its G-rich strand. */
    private static List<byte[]> lackingCytosines(List<byte[]> reads, int ratio) {
        List<byte[]> lacking = new ArrayList<>();
        for (byte[] letters : reads) {
            if (ratio * count(letters, 'C') < count(letters, 'G')) {
                lacking.add(letters);
            } else if (ratio * count(letters, 'G') < count(letters, 'C')) {
                lacking.add(reverseComplement(letters));
            }
        }
        return lacking;
    }

    private boolean areConverted(List<byte[]> reads, int mostSought) {
        int unchanged = 0;
        int converted = 0;
        int sought = Math.min(reads.size(), mostSought);
        for (int i = 0; i < sought; i++) {
            byte[] read = reads.get(i * reads.size() / sought);
            int start = Math.max(0, read.length - PIECE_BASES) / 2;
            byte[] piece = Arrays.copyOfRange(read, start, Math.min(read.length, start + PIECE_BASES));
            byte[] reversed = reverseComplement(piece);
            if (occurs(piece, piece.length) || occurs(reversed, piece.length)) {
                unchanged++;
            } else if (conversions(piece, 'T', 'C') >= LEAST_CONVERSIONS
                    || conversions(reversed, 'A', 'G') >= LEAST_CONVERSIONS) {
                converted++;
            }
        }
        return converted >= LEAST_CONVERTED_READS && converted > unchanged;
    }

    /**
     * Returns how many {@code read} letters must become {@code original} for the piece to occur in the genome, or -1.
     */
    private int conversions(byte[] piece, char read, char original) {
        searchesLeft = MOST_SEARCHES;
        // A piece made almost only of these two letters would fit any stretch of the genome that is made of them.
        boolean isSimple = 4 * (count(piece, read) + count(piece, original)) > 3 * piece.length;
        return isSimple ? -1 : conversionsFrom(0, piece, (byte) read, (byte) original);
    }

    private int conversionsFrom(int from, byte[] piece, byte read, byte original) {
        int next = from;
        while (next < piece.length && piece[next] != read) {
            next++;
        }
        if (searchesLeft-- <= 0 || (next > 0 && !occurs(piece, next))) {
            return -1;
        }
        if (next == piece.length) {
            return 0;
        }
        int asRead = conversionsFrom(next + 1, piece, read, original);
        if (asRead >= 0) {
            return asRead;
        }
        piece[next] = original;
        int changed = conversionsFrom(next + 1, piece, read, original);
        piece[next] = read;
        return changed < 0 ? -1 : changed + 1;
    }

    private boolean occurs(byte[] letters, int length) {
        query.set(letters, 0, length);
        return Interval.size(search.find(query)) > 0;
    }

    private static int count(byte[] letters, char letter) {
        int count = 0;
        for (byte each : letters) {
            count += each == letter ? 1 : 0;
        }
        return count;
    }

    private static byte[] reverseComplement(byte[] letters) {
        byte[] turned = letters.clone();
        Iupac.reverseComplement(turned, 0, turned.length);
        return turned;
    }
}
