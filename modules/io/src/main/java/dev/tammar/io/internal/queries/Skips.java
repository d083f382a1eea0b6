package dev.tammar.io.internal.queries;

import dev.tammar.core.Progress;
import dev.tammar.io.internal.Limits;

/** Warns of the parts of a file that give no query: of the first few one by one, and of the rest by their number. */
public final class Skips {
    private static final int SHOWN = 20;

    private final String file;
    private final Progress progress;
    private long count;

    public Skips(String file, Progress progress) {
        this.file = file;
        this.progress = progress;
    }

    public void add(String whatAndWhy) {
        if (++count <= SHOWN) {
            progress.warn(file + ": " + whatAndWhy);
        }
    }

    public void finish() {
        if (count > SHOWN) {
            progress.warn(file + ": " + Limits.format(count - SHOWN) + " more are skipped");
        }
        count = 0;
    }
}
