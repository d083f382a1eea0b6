package dev.tammar.testkit;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;

/**
 * A test oracle for shared strings and repeats. It applies their definitions to a table of every substring of a
 * {@link Flat} text.
 */
public final class NaiveStrings {
    private final boolean bothStrands;
    /** The occurrences of every substring, in the order in which the substrings first occur. */
    private final Map<String, List<Place>> places = new LinkedHashMap<>();

    private final Map<String, List<List<Place>>> extensions = new HashMap<>();

    /** One occurrence of a string: its leftmost position in the text, and whether it is on the reverse strand. */
    public record Place(int start, boolean reverse) {}

    /** A shared string or repeat: its length, the number of its genomes or copies, and its occurrences. */
    public record Found(int length, int count, List<Place> places) {}

    public NaiveStrings(String text, boolean bothStrands) {
        this.bothStrands = bothStrands;
        for (int start = 0; start < text.length(); start++) {
            for (int end = start + 1; Dna.isBase(text.charAt(end - 1)); end++) {
                String string = text.substring(start, end);
                String known = asFirstSeen(string);
                places.computeIfAbsent(known, _ -> new ArrayList<>()).add(new Place(start, !known.equals(string)));
            }
        }
    }

    private String asFirstSeen(String string) {
        if (!bothStrands || places.containsKey(string)) {
            return string;
        }
        String opposite = Dna.reverseComplement(string);
        return places.containsKey(opposite) ? opposite : string;
    }

    /**
     * Returns the strings that are in at least {@code least} genomes, and would be in fewer genomes if extended by any
     * base. The longest come first.
     */
    public List<Found> shared(IntUnaryOperator genomeAt, int least, boolean unique, int minLength) {
        ToIntFunction<List<Place>> genomes = list -> (int)
                list.stream().mapToInt(Place::start).map(genomeAt).distinct().count();
        return select(minLength, genomes, (count, extended) -> count >= least && extended < count).stream()
                .filter(found -> !unique || found.places.size() == found.count)
                .toList();
    }

    /**
     * Returns the strings that occur at least {@code copies} times, and would occur less often than that if extended by
     * any base. The longest come first.
     */
    public List<Found> repeats(int copies, int minLength) {
        return select(minLength, List::size, (count, extended) -> count >= copies && extended < copies);
    }

    private List<Found> select(int minLength, ToIntFunction<List<Place>> counter, BiPredicate<Integer, Integer> keep) {
        List<Found> result = new ArrayList<>();
        places.forEach((string, list) -> {
            int extended = 0;
            for (List<Place> longer : extensions.computeIfAbsent(string, this::placesOfExtensions)) {
                extended = Math.max(extended, counter.applyAsInt(longer));
            }
            if (string.length() >= minLength && keep.test(counter.applyAsInt(list), extended)) {
                result.add(new Found(string.length(), counter.applyAsInt(list), list));
            }
        });
        result.sort(Comparator.comparingInt(found -> -found.length));
        return result;
    }

    /** Returns the occurrences of each one-base extension of {@code string}, at either end, that occurs in the text. */
    private List<List<Place>> placesOfExtensions(String string) {
        List<List<Place>> found = new ArrayList<>();
        for (char base : Dna.BASES.toCharArray()) {
            found.add(places.getOrDefault(asFirstSeen(base + string), List.of()));
            found.add(places.getOrDefault(asFirstSeen(string + base), List.of()));
        }
        found.removeIf(List::isEmpty);
        return found;
    }

    /** Returns the longest strings of a list that is sorted longest first. */
    public static List<Found> longest(List<Found> strings) {
        return strings.stream()
                .filter(found -> found.length == strings.getFirst().length)
                .toList();
    }

    /** Returns the text positions that any occurrence of the strings covers. */
    public static BitSet cover(List<Found> strings) {
        BitSet covered = new BitSet();
        strings.forEach(found -> found.places.forEach(place -> covered.set(place.start, place.start + found.length)));
        return covered;
    }
}
