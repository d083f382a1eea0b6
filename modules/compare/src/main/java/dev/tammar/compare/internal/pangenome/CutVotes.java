package dev.tammar.compare.internal.pangenome;

import dev.tammar.compare.internal.genome.Ranges.Range;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * Counts the genomes' votes for positions at which to cut the reference into segments. The positions with the most
 * votes are cut first, and a cut that would leave too short a segment is skipped.
 */
final class CutVotes {
    private final Map<Long, Integer> votes = new HashMap<>();

    /** Adds the votes of one genome. */
    void add(List<Long> places) {
        places.stream().distinct().forEach(place -> votes.merge(place, 1, Integer::sum));
    }

    /** Cuts some ranges, which are in the order of the reference, into pieces of at least {@code minLength} bases. */
    List<Range> cut(List<Range> ranges, int minLength) {
        TreeMap<Long, Integer> byPlace = new TreeMap<>(votes);
        List<Range> pieces = new ArrayList<>();
        for (Range range : ranges) {
            TreeSet<Long> cuts = new TreeSet<>(List.of(range.start(), range.end()));
            Map<Long, Integer> inside = byPlace.subMap(range.start(), range.end());
            // Ties go to the position nearer to an end of the range, a rule that is the same on either strand.
            inside.keySet().stream()
                    .sorted(Comparator.<Long>comparingInt(place -> -inside.getOrDefault(place, 0))
                            .thenComparingLong(place -> Math.min(place - range.start(), range.end() - place)))
                    .forEachOrdered(place -> {
                        if (cuts.subSet(place - minLength + 1, place + minLength)
                                .isEmpty()) {
                            cuts.add(place);
                        }
                    });
            List<Long> sorted = List.copyOf(cuts);
            IntStream.range(1, sorted.size())
                    .forEach(cut -> pieces.add(new Range(sorted.get(cut - 1), sorted.get(cut))));
        }
        return pieces;
    }
}
