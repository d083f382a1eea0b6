package dev.tammar.io.internal.reads;

import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.io.internal.Words;

/** Extracts the UMI from a read's name or comment. */
final class Umis {
    private static final String TAG = "RX:Z:";

    private Umis() {}

    /** Appends the value of the {@code RX} tag to {@code target}, if the comment in {@code title[from, to)} has one. */
    static void addFromTag(byte[] title, int from, int to, ByteList target) {
        for (int word = from + 1; word + TAG.length() <= to; ) {
            int end = Words.indexOfBlank(title, word, to);
            if (Words.startsWith(title, word, TAG)) {
                target.add(title, word + TAG.length(), end);
                return;
            }
            word = end + 1;
        }
    }

    /**
     * Appends the UMI at the end of a read name, as in {@code read:ACGT+TTGA} or {@code read_ACGT}, and returns false
     * if there is none. The UMI may include the {@code r} that BCL Convert puts before one that it has reversed.
     */
    static boolean addFromName(byte[] name, int from, int to, ByteList target) {
        int start = to;
        for (int at = to - 1; at >= from; at--) {
            if ((name[at] == ':' || name[at] == '_') && at + 1 < to) {
                start = at + 1;
            }
            if ("ACGTNr+-_".indexOf(name[at]) < 0) {
                break;
            }
        }
        target.add(name, start, to);
        return start < to;
    }
}
