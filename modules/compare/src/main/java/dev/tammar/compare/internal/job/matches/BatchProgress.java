package dev.tammar.compare.internal.job.matches;

import dev.tammar.core.Progress;

/**
 * Converts progress on one batch of the query into input bytes, so that progress follows the matching and not the
 * reading.
 */
final class BatchProgress implements Progress {
    private final Progress progress;
    private long bytesLeft;
    private long unitsLeft;

    BatchProgress(Progress progress) {
        this.progress = progress;
    }

    /**
     * Starts a batch that was {@code bytes} long in the input, and for which {@code units} of work will be reported.
     */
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
