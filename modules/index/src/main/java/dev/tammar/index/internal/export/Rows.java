package dev.tammar.index.internal.export;

import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.core.internal.work.OrderedPipeline;
import dev.tammar.core.internal.work.Stages;
import dev.tammar.core.internal.work.Workspace;
import java.util.function.Consumer;

/** Formats numbered rows on all threads, and writes them in order within bounded memory. */
final class Rows {
    private Rows() {}

    /** Appends the text of the rows in {@code [from, to)}. Several threads call it at once. */
    interface Formatter {
        void format(long from, long to, ByteList text);
    }

    private static final class Piece {
        final ByteList text = new ByteList();
        long from;
        long to;
    }

    /** Writes rows 0 to {@code count - 1}, formatting {@code step} rows in each task, and reports progress in rows. */
    static void write(long count, int step, Formatter formatter, Consumer<ByteList> sink, Workspace workspace) {
        int threads = Math.clamp(Math.ceilDiv(count, step), 1, workspace.threads());
        OrderedPipeline.run(threads, new Stages<Piece>() {
            private long next;

            @Override
            public Piece newJob() {
                return new Piece();
            }

            @Override
            public boolean fill(Piece piece) {
                piece.from = next;
                next = Math.min(count, next + step);
                piece.to = next;
                return piece.from < piece.to;
            }

            @Override
            public Consumer<Piece> newWorker() {
                return piece -> {
                    piece.text.clear();
                    formatter.format(piece.from, piece.to, piece.text);
                };
            }

            @Override
            public void emit(Piece piece) {
                sink.accept(piece.text);
                workspace.progress().advance(piece.to - piece.from);
            }
        });
    }
}
