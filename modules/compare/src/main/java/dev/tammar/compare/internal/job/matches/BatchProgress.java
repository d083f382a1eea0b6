package dev.tammar.compare.internal.job.matches;

import dev.tammar.core.Progress;

/** Reports the bytes of a batch as the work on it is done, and not when they were read. */
final class BatchProgress implements Progress {
    private final Progress progress;
    private long bytesLeft;
    private long unitsLeft;

    BatchProgress(Progress progress) {
        this.progress = progress;
    }

    /** Begins a batch that took so many bytes, and takes so many units of work. */
    synchronized void start(long bytes, long units) {
        bytesLeft = bytes;
        unitsLeft = units;
    }

    @Override
    public synchronized void advance(long units) {
        long bytes = Math.round((double) bytesLeft * units / unitsLeft);
        bytesLeft -= bytes;
        unitsLeft -= units;
        progress.advance(bytes);
    }
}
