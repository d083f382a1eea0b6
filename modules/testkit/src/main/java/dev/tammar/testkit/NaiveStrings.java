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

/** Shared strings and repeats by their definitions, from a table of every substring of a {@link Flat} text. */
public final class NaiveStrings {
    private final boolean bothStrands;
    /** In the order of their first places. */
    private final Map<String, List<Place>> places = new LinkedHashMap<>();

    private final Map<String, List<List<Place>>> extensions = new HashMap<>();

    /** Where a string lies, by its first position on the forward strand. */
    public record Place(int start, boolean reverse) {}

    /** A string, with the number of its genomes or copies. */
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

    /** Those in at least so many genomes whose every extension is in fewer than they are, longest first. */
    public List<Found> shared(IntUnaryOperator genomeAt, int least, boolean unique, int minLength) {
        ToIntFunction<List<Place>> genomes = list -> (int)
                list.stream().mapToInt(Place::start).map(genomeAt).distinct().count();
        return select(minLength, genomes, (count, extended) -> count >= least && extended < count).stream()
                .filter(found -> !unique || found.places.size() == found.count)
                .toList();
    }

    /** Those with at least so many places whose every extension has fewer than that, longest first. */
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

    /** The places of each string that is one base longer, at either end, and occurs. */
    private List<List<Place>> placesOfExtensions(String string) {
        List<List<Place>> found = new ArrayList<>();
        for (char base : Dna.BASES.toCharArray()) {
            found.add(places.getOrDefault(asFirstSeen(base + string), List.of()));
            found.add(places.getOrDefault(asFirstSeen(string + base), List.of()));
        }
        found.removeIf(List::isEmpty);
        return found;
    }

    /** Those as long as the first. */
    public static List<Found> longest(List<Found> strings) {
        return strings.stream()
                .filter(found -> found.length == strings.getFirst().length)
                .toList();
    }

    /** The positions that the strings cover. */
    public static BitSet cover(List<Found> strings) {
        BitSet covered = new BitSet();
        strings.forEach(found -> found.places.forEach(place -> covered.set(place.start, place.start + found.length)));
        return covered;
    }
}
