package dev.tammar.api;

import java.util.List;

/** Where the mates of a pair map. */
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

    /** The first mate's records, the primary one first; none if it does not map. */
    public List<MappedRead> first() {
        return first;
    }

    /** The same for the second mate. */
    public List<MappedRead> second() {
        return second;
    }

    /** Whether the mates lie as the library's insert sizes have them. */
    public boolean isProper() {
        return proper;
    }

    /** {@code TLEN} of the first mate's primary record. */
    public int templateLength() {
        return templateLength;
    }
}
