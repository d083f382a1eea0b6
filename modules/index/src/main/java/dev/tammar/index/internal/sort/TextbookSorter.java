package dev.tammar.index.internal.sort;

import dev.tammar.core.Progress;
import dev.tammar.core.internal.memory.IntArray;
import dev.tammar.core.internal.memory.IntSink;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.index.internal.lce.DifferenceCover;
import dev.tammar.index.internal.lce.RankedSample;
import dev.tammar.index.internal.search.QmerTable;

/**
 * Sorts suffixes when the period is 3, by running {@link Dc3} directly on the bases. It takes linear time and 28 bytes
 * a position.
 */
final class TextbookSorter {
    static final int PERIOD = 3;

    private static final int PIECE = 1 << 16;

    private TextbookSorter() {}

    static void sort(
            PackedText text, DifferenceCover cover, SortPlan plan, SuffixSorter.Output output, Progress progress) {
        progress.stage("sorting suffixes", Progress.UNKNOWN);
        long breaks = text.length() - text.countBases();
        try (IntArray all = IntArray.allocate(text.length())) {
            try (IntArray symbols = symbols(text, breaks)) {
                Dc3.sort(symbols, text.length(), breaks + 4, all, plan.threads());
            }
            // Suffixes that start at an N or a separator sort first, and are left out of the index.
            IntArray sorted = IntArray.over(all.segment().asSlice(breaks * Integer.BYTES));
            try (IntArray order = sampled(sorted, cover);
                    RankedSample sample = SampleRanker.fromFinalOrder(text, cover, order, plan)) {
                output.sample(sample);
            }
            write(sorted, output.suffixes());
            try (IntArray table = qmerTable(text, sorted)) {
                write(table, output.qmerTable());
            }
        }
    }

    /**
     * Converts the text to integers for DC3. Each N or separator gets a unique symbol, ascending by position and below
     * A.
     */
    private static IntArray symbols(PackedText text, long breaks) {
        IntArray symbols = IntArray.allocate(text.length() + Dc3.PADDING);
        long nextBreak = 1;
        for (long position = 0; position < text.length(); position++) {
            symbols.set(position, text.isBase(position) ? breaks + 1 + text.base(position) : nextBreak++);
        }
        return symbols;
    }

    private static IntArray sampled(IntArray sorted, DifferenceCover cover) {
        IntArray order = IntArray.allocate(sorted.length());
        long count = 0;
        for (long rank = 0; rank < sorted.length(); rank++) {
            if (cover.contains(sorted.get(rank))) {
                order.set(count++, sorted.get(rank));
            }
        }
        order.truncate(count);
        return order;
    }

    private static IntArray qmerTable(PackedText text, IntArray sorted) {
        int q = QmerTable.qFor(sorted.length());
        IntArray table = IntArray.allocate(QmerTable.entries(q));
        long next = 0;
        for (long rank = 0; rank <= sorted.length(); rank++) {
            long qmer = rank == sorted.length()
                    ? table.length() - 1
                    : SuffixOrder.paddedWindow(text, sorted.get(rank)) >>> (Long.SIZE - 2 * q);
            while (next <= qmer) {
                table.set(next++, rank);
            }
        }
        return table;
    }

    private static void write(IntArray values, IntSink sink) {
        int[] piece = new int[PIECE];
        for (long from = 0; from < values.length(); from += PIECE) {
            int count = (int) Math.min(PIECE, values.length() - from);
            values.copyTo(from, piece, count);
            sink.put(from, piece, count);
            sink.append(piece, count);
        }
    }
}
