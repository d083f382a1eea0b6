package dev.tammar.io.internal.input;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Creates the errors for truncated or damaged compressed data. Each says what is wrong and what to do. */
final class Damage {
    private static final String CURE = "; copy, download or compress it again";

    private Damage() {}

    static IOException truncated(String format) {
        return new IOException("the " + format + " data is truncated" + CURE);
    }

    static IOException damaged(String format, @Nullable String detail) {
        return new IOException("the " + format + " data is damaged (" + detail + ")" + CURE);
    }

    static IOException noEndBlock() {
        return new IOException("the bgzip data is truncated (its end-of-file block is missing)" + CURE);
    }
}
