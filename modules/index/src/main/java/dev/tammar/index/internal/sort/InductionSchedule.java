package dev.tammar.index.internal.sort;

import dev.tammar.core.TammarException;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * Hands out the (k - 1)-mers of an {@link Induction} to its threads. Each is ready once the buckets of its four k-mers
 * are filled.
 */
final class InductionSchedule {
    private final DecyclingSet direct;

    /** For each (k - 1)-mer, the number of its four buckets that are not yet filled. */
    private final int[] unfilled;

    /** The (k - 1)-mers whose buckets are all filled, in the order in which they became so. */
    private final int[] ready;

    private int readyCount;
    private int taken;
    private boolean hasFailed;

    InductionSchedule(DecyclingSet direct) {
        this.direct = direct;
        unfilled = new int[direct.kmers() / 4];
        ready = new int[unfilled.length];
        Arrays.fill(unfilled, 4);
        for (int kmer = 0; kmer < direct.kmers(); kmer++) {
            if (direct.contains(kmer)) {
                markFilled(kmer);
            }
        }
    }

    int count() {
        return unfilled.length;
    }

    /**
     * Waits until a (k - 1)-mer is ready, and passes it to {@code walk}. Returns without doing so if another thread has
     * failed.
     */
    void takeOne(IntConsumer walk) {
        boolean isWalked = false;
        try {
            int prefix = awaitReady();
            if (prefix >= 0) {
                walk.accept(prefix);
                finish(prefix);
                isWalked = true;
            }
        } finally {
            if (!isWalked) {
                fail();
            }
        }
    }

    private synchronized int awaitReady() {
        while (taken == readyCount && !hasFailed) {
            try {
                wait();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new TammarException("interrupted", e);
            }
        }
        return hasFailed ? -1 : ready[taken++];
    }

    private synchronized void finish(int prefix) {
        for (int kmer = prefix; kmer < direct.kmers(); kmer += count()) {
            if (!direct.contains(kmer)) {
                markFilled(kmer);
            }
        }
        notifyAll();
    }

    private void markFilled(int kmer) {
        if (--unfilled[kmer / 4] == 0) {
            ready[readyCount++] = kmer / 4;
        }
    }

    private synchronized void fail() {
        hasFailed = true;
        notifyAll();
    }
}
