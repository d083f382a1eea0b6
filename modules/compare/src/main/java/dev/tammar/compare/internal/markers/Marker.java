package dev.tammar.compare.internal.markers;

import java.util.List;

/**
 * A marker, with where it lies in each target that has it in one piece.
 *
 * @param letters those of the first of these targets, with N where any other differs
 */
public record Marker(String letters, List<Place> places) {
    /** A range of a contig, 0-based and half-open on its forward strand. */
    public record Place(String genome, String contig, long start, long end, boolean reverse) {}
}
