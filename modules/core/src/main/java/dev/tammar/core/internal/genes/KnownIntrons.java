package dev.tammar.core.internal.genes;

import dev.tammar.core.internal.batch.Cigar;
import dev.tammar.core.internal.text.PackedText;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The introns from an annotation or an earlier run, which can be looked up by either end. Any number of threads may
 * share it.
 */
public final class KnownIntrons {
    /** Maps the two lowest bits of a key to a strand. */
    private static final List<Strand> STRANDS = List.of(Strand.UNKNOWN, Strand.FORWARD, Strand.REVERSE, Strand.UNKNOWN);

    public static final KnownIntrons NONE = of(Stream.of());

    private final SortedPositions starts;
    private final SortedPositions ends;
    private final long[] endsByStart;
    private final long[] startsByEnd;
    private final Strand[] strandsByStart;

    /** Takes one key for each intron, in ascending order. */
    private KnownIntrons(long[] keys) {
        starts = new SortedPositions(
                Arrays.stream(keys).map(KnownIntrons::positionOf).toArray());
        endsByStart =
                Arrays.stream(keys).map(key -> positionOf(key) + lengthOf(key)).toArray();
        strandsByStart =
                Arrays.stream(keys).mapToObj(key -> STRANDS.get((int) key & 3)).toArray(Strand[]::new);
        long[] byEnd = Arrays.stream(keys)
                .map(key -> key(positionOf(key) + lengthOf(key), lengthOf(key), Strand.UNKNOWN))
                .sorted()
                .toArray();
        ends = new SortedPositions(
                Arrays.stream(byEnd).map(KnownIntrons::positionOf).toArray());
        startsByEnd =
                Arrays.stream(byEnd).map(key -> positionOf(key) - lengthOf(key)).toArray();
    }

    /**
     * Collects introns, which may repeat. An intron that is given on both strands gets an unknown strand. One that is too
     * long for a CIGAR is left out.
     */
    public static KnownIntrons of(Stream<Intron> introns) {
        long[] keys = introns.filter(intron -> intron.end() - intron.start() <= Cigar.MAX_LENGTH)
                .mapToLong(intron -> key(intron.start(), intron.end() - intron.start(), intron.strand()))
                .toArray();
        Arrays.sort(keys);
        int size = 0;
        for (long key : keys) {
            if (size > 0 && keys[size - 1] >>> 2 == key >>> 2) {
                keys[size - 1] |= key;
            } else {
                keys[size++] = key;
            }
        }
        return new KnownIntrons(Arrays.copyOf(keys, size));
    }

    /**
     * Packs an intron into a sort key: its position in the high bits, then 28 bits of length, then a bit for each
     * strand.
     */
    private static long key(long position, long length, Strand strand) {
        return (position << 30) | (length << 2) | strand.code();
    }

    private static long positionOf(long key) {
        return key >>> 30;
    }

    private static long lengthOf(long key) {
        return (key >>> 2) & Cigar.MAX_LENGTH;
    }

    public int size() {
        return starts.size();
    }

    /** Returns the introns' starts, ascending. An intron is identified by its index in this list. */
    public SortedPositions starts() {
        return starts;
    }

    public long end(int intron) {
        return endsByStart[intron];
    }

    public Strand strand(int intron) {
        return strandsByStart[intron];
    }

    public SortedPositions ends() {
        return ends;
    }

    /** Returns the start of the intron whose end is at {@code index} in {@link #ends}. */
    public long startOfEnd(int index) {
        return startsByEnd[index];
    }

    /**
     * Returns the strand of the intron {@code [start, end)}: the known one if there is any, or else that of its splice
     * motif.
     */
    public Strand strandOf(PackedText text, long start, long end) {
        int intron = find(start, end);
        return intron >= 0 && strand(intron) != Strand.UNKNOWN
                ? strand(intron)
                : Motif.of(text, start, end).strand();
    }

    /** Returns the index of the known intron {@code [start, end)}, or -1 if there is none. */
    public int find(long start, long end) {
        for (int intron = starts.firstFrom(start); starts.get(intron) == start; intron++) {
            if (endsByStart[intron] == end) {
                return intron;
            }
        }
        return -1;
    }
}
