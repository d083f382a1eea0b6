package dev.tammar.search.internal.job;

import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.core.internal.work.Turns;
import dev.tammar.io.internal.output.Sink;

/**
 * Buffers the output rows of one batch. If they grow past 4 MiB, the worker waits until all earlier batches are written
 * and then writes directly, which bounds memory.
 */
public final class BatchRows {
    static final int HELD_BYTES = 4 << 20;
    private static final int STREAMED_BYTES = 1 << 18;

    private final ByteList text = new ByteList();
    private final Turns turns;
    private final Sink sink;
    private long turn;
    private int mostBytes;

    BatchRows(Turns turns, Sink sink) {
        this.turns = turns;
        this.sink = sink;
    }

    void begin(long nextTurn) {
        turn = nextTurn;
        mostBytes = HELD_BYTES;
        text.clear();
    }

    ByteList text() {
        return text;
    }

    /** Marks the end of a row. If the buffer is too large, it waits for this batch's turn and writes it out. */
    void endRow() {
        if (text.size() > mostBytes) {
            turns.await(turn);
            sink.write(text);
            text.clear();
            mostBytes = STREAMED_BYTES;
        }
    }
}
