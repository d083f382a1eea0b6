package dev.tammar.mapper.internal.mapq;

/** Where the one or two reads of a fragment go. Instances are reused. */
public final class FragmentPlacement {
    private final ReadPlacement[] mates = {new ReadPlacement(), new ReadPlacement()};
    int size;

    /** The insert size of a proper pair on a circular contig, where {@code TLEN} may differ from it. Otherwise 0. */
    public int sizeOnCircle;

    /** The number of reads: 1 or 2. */
    public int size() {
        return size;
    }

    /** The placement of the first (0) or second (1) read. */
    public ReadPlacement mate(int mate) {
        return mates[mate];
    }
}
