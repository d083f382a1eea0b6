package dev.tammar.io.internal.reads;

import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.io.internal.Words;

/** Makes read names valid for SAM, which allows only the characters {@code [!-?A-~]}. */
final class ReadNames {
    private ReadNames() {}

    /**
     * Replaces each character that SAM forbids in a name with {@code _}, in place. Returns whether any was replaced.
     */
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
