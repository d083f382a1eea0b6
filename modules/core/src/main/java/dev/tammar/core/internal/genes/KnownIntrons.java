package dev.tammar.core.internal.genes;

import dev.tammar.core.internal.text.PackedText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The introns of an annotation or of an earlier run, found by either end. Any number of threads may share it. */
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

    /** An intron may come any number of times. If it comes on both strands, its strand is unknown. */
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

    /** The introns' starts. An index of these is an intron's number. */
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

    /** The start of the intron at an index of {@link #ends}. */
    public long startOfEnd(int index) {
        return startsByEnd[index];
    }

    /** The strand of any intron: the one that is known, or else that of its motif. */
    public Strand strandOf(PackedText text, long start, long end) {
        int intron = find(start, end);
        return intron >= 0 && strand(intron) != Strand.UNKNOWN
                ? strand(intron)
                : Motif.of(text, start, end).strand();
    }

    /** The number of the intron with these ends, or -1. */
    public int find(long start, long end) {
        for (int intron = starts.firstFrom(start); starts.get(intron) == start; intron++) {
            if (endsByStart[intron] == end) {
                return intron;
            }
        }
        return -1;
    }
}
