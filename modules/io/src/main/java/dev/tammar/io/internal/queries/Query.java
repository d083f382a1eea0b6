package dev.tammar.io.internal.queries;

import dev.tammar.core.internal.batch.ByteList;
import java.nio.charset.StandardCharsets;

/** A named sequence to search for. An instance is reused. */
public final class Query {
    /** UTF-8, and not empty. */
    public final ByteList name = new ByteList();

    /** Upper-case IUPAC letters. */
    public final ByteList letters = new ByteList();

    /** Phred+33, or empty. */
    public final ByteList qualities = new ByteList();

    /** A query with no name is named by its sequence. */
    public void set(String newName, String sequence) {
        clear();
        name.add((newName.isEmpty() ? sequence : newName).getBytes(StandardCharsets.UTF_8));
        letters.add(sequence.getBytes(StandardCharsets.US_ASCII));
    }

    void clear() {
        name.clear();
        letters.clear();
        qualities.clear();
    }
}
