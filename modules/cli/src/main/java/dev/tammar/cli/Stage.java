package dev.tammar.cli;

import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;

/** The progress of one stage of a job, with the time remaining estimated from its speed so far. */
final class Stage {
    private static final int NAME_COLUMNS = 32;
    private static final int BAR_COLUMNS = 24;

    private final String name;
    private final long total;
    private final long startNanos;
    private final AtomicLong done = new AtomicLong();

    Stage(String name, long total, long startNanos) {
        this.name = name;
        this.total = total;
        this.startNanos = startNanos;
    }

    void advance(long units) {
        done.addAndGet(units);
    }

    /** Returns the progress as a plain line, for a log file. */
    String line(long nowNanos) {
        return name + ": " + status(nowNanos);
    }

    /** Returns the progress as a bar for a terminal. It is under 80 columns wide, so that it does not wrap. */
    String bar(long nowNanos) {
        String label = name.replaceAll("\\p{Cc}", " ");
        label = label.length() > NAME_COLUMNS ? label.substring(0, NAME_COLUMNS - 3) + "..." : label;
        if (total <= 0) {
            return label + ": " + status(nowNanos);
        }
        int filled = (int) (fraction() * BAR_COLUMNS);
        return label + " [" + "#".repeat(filled) + "-".repeat(BAR_COLUMNS - filled) + "] " + status(nowNanos);
    }

    private double fraction() {
        return Math.min(1, (double) done.get() / (double) total);
    }

    private String status(long nowNanos) {
        double seconds = (nowNanos - startNanos) / 1e9;
        double fraction = fraction();
        if (total <= 0 || fraction == 0) {
            return clock(seconds) + " so far";
        }
        return (int) (100 * fraction) + "%, " + clock(seconds * (1 - fraction) / fraction) + " left";
    }

    private static String clock(double seconds) {
        long whole = Math.round(seconds);
        return whole < 3600
                ? String.format(Locale.ROOT, "%d:%02d", whole / 60, whole % 60)
                : String.format(Locale.ROOT, "%d:%02d:%02d", whole / 3600, whole / 60 % 60, whole % 60);
    }
}
