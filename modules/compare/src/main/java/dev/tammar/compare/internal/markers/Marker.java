package dev.tammar.compare.internal.markers;

import dev.tammar.compare.internal.genome.Ranges;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * A marker, with its location in each target that contains it contiguously.
 *
 * @param letters its sequence in the first of those targets, with N wherever another differs
 */
public record Marker(String letters, List<Place> places) {
    /** A marker's location in one target: a 0-based, half-open range on the contig's forward strand. */
    public record Place(String genome, String contig, long start, long end, boolean reverse) {
        Place turned() {
            return new Place(genome, contig, start, end, !reverse);
        }
    }

    /**
     * Orders markers by their greatest length in any target, descending. This does not depend on the order of the
     * targets.
     */
    private static final Comparator<Marker> LONGEST_FIRST = Comparator.comparingLong(marker -> -marker.places.stream()
            .mapToLong(place -> place.end - place.start)
            .max()
            .orElseThrow());

    /**
     * Sorts markers longest first, and drops duplicates. A marker is dropped if, in some target, fewer than
     * {@code minLength} of its bases lie outside the longer markers.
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
