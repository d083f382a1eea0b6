package dev.tammar.api;

import java.util.List;

/** The alignments of both mates of a read pair. */
public final class MappedPair {
    private final List<MappedRead> first;
    private final List<MappedRead> second;
    private final boolean proper;
    private final int templateLength;

    MappedPair(List<MappedRead> first, List<MappedRead> second, boolean proper, int templateLength) {
        this.first = first;
        this.second = second;
        this.proper = proper;
        this.templateLength = templateLength;
    }

    /** Returns the first mate's alignments, primary first. The list is empty if the mate is unmapped. */
    public List<MappedRead> first() {
        return first;
    }

    /** Returns the second mate's alignments, primary first. The list is empty if the mate is unmapped. */
    public List<MappedRead> second() {
        return second;
    }

    /** Whether the mates are a proper pair: their orientation and distance fit the library's insert sizes. */
    public boolean isProper() {
        return proper;
    }

    /** Returns the {@code TLEN} field of the first mate's primary record. */
    public int templateLength() {
        return templateLength;
    }
}
