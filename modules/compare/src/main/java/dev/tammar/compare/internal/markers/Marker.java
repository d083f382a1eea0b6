package dev.tammar.compare.internal.markers;

import dev.tammar.compare.internal.genome.Ranges;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * A marker, with where it lies in each target that has it in one piece.
 *
 * @param letters those of the first of these targets, with N where any other differs
 */
public record Marker(String letters, List<Place> places) {
    /** A range of a contig, 0-based and half-open on its forward strand. */
    public record Place(String genome, String contig, long start, long end, boolean reverse) {
        Place turned() {
            return new Place(genome, contig, start, end, !reverse);
        }
    }

    /** The same in whatever order the targets were given. */
    private static final Comparator<Marker> LONGEST_FIRST = Comparator.comparingLong(marker -> -marker.places.stream()
            .mapToLong(place -> place.end - place.start)
            .max()
            .orElseThrow());

    /**
     * Longest first. Leaves out each marker that has less than the least length of its own in some target, as it is then another copy
     * of a longer one.
     */
    public static List<Marker> withoutRepeats(List<Marker> markers, int minLength) {
        Map<List<String>, Ranges> taken = new HashMap<>();
        Function<Place, Ranges> ofContig =
                place -> taken.computeIfAbsent(List.of(place.genome, place.contig), _ -> new Ranges());
        List<Marker> kept = new ArrayList<>();
        for (Marker marker : markers.stream().sorted(LONGEST_FIRST).toList()) {
            boolean isNew = marker.places.stream()
                    .allMatch(place -> ofContig.apply(place).countMissing(place.start, place.end)
                            >= Math.min(minLength, place.end - place.start));
            if (isNew) {
                kept.add(marker);
                marker.places.forEach(place -> ofContig.apply(place).add(place.start, place.end));
            }
        }
        return kept;
    }
}
