package dev.tammar.core.internal.genes;

import dev.tammar.core.internal.text.PackedText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The introns from an annotation or an earlier run, which can be looked up by either end. Any number of threads may
 * share it.
 */
public final class KnownIntrons {
    public static final KnownIntrons NONE = of(Stream.of());

    private final SortedPositions starts;
    private final SortedPositions ends;
    private final long[] endsByStart;
    private final long[] startsByEnd;
    private final Strand[] strandsByStart;

    private KnownIntrons(List<Intron> introns) {
        introns.sort(Comparator.comparingLong(Intron::start).thenComparingLong(Intron::end));
        starts = new SortedPositions(introns.stream().mapToLong(Intron::start).toArray());
        endsByStart = introns.stream().mapToLong(Intron::end).toArray();
        strandsByStart = introns.stream().map(Intron::strand).toArray(Strand[]::new);
        introns.sort(Comparator.comparingLong(Intron::end));
        ends = new SortedPositions(introns.stream().mapToLong(Intron::end).toArray());
        startsByEnd = introns.stream().mapToLong(Intron::start).toArray();
    }

    /** Builds the set from introns that may be repeated. One that is given on both strands gets an unknown strand. */
    public static KnownIntrons of(Stream<Intron> introns) {
        Set<Intron> distinct = introns.collect(Collectors.toSet());
        List<Intron> merged = new ArrayList<>();
        for (Intron intron : distinct) {
            boolean isForward = distinct.contains(new Intron(intron.start(), intron.end(), Strand.FORWARD));
            boolean isReverse = distinct.contains(new Intron(intron.start(), intron.end(), Strand.REVERSE));
            if (isForward != isReverse ? intron.strand() != Strand.UNKNOWN : !isForward) {
                merged.add(intron);
            } else if (isReverse && intron.strand() == Strand.FORWARD) {
                merged.add(new Intron(intron.start(), intron.end(), Strand.UNKNOWN));
            }
        }
        return new KnownIntrons(merged);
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
