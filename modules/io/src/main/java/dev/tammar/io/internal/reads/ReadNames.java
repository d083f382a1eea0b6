package dev.tammar.io.internal.reads;

import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.io.internal.Words;

/** Fits names, which hold no blank, to SAM's {@code [!-?A-~]}. */
final class ReadNames {
    private ReadNames() {}

    /** Replaces each other byte with {@code _}; false if there is none. */
    static boolean mend(ByteList names) {
        byte[] bytes = names.array();
        int end = names.size();
        if (Words.indexOf(bytes, 0, end, '@') == end && Qualities.firstInvalid(bytes, end) == end) {
            return false;
        }
        for (int at = 0; at < end; at++) {
            bytes[at] = bytes[at] < '!' || bytes[at] > '~' || bytes[at] == '@' ? (byte) '_' : bytes[at];
        }
        return true;
    }
}
