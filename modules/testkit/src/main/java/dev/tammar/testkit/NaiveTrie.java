package dev.tammar.testkit;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A node of the compact trie of all suffixes of a {@link Flat} text, each with a terminator of its own. */
public final class NaiveTrie {
    private final String label;
    private final List<Integer> positions;
    private final List<NaiveTrie> children = new ArrayList<>();

    private NaiveTrie(String label, List<Integer> positions) {
        this.label = label;
        this.positions = positions;
    }

    /** The root. */
    public static NaiveTrie of(String text) {
        List<Integer> bases = IntStream.range(0, text.length())
                .filter(i -> Dna.isBase(text.charAt(i)))
                .boxed()
                .toList();
        return new NaiveTrie("", bases).branch(text);
    }

    private NaiveTrie branch(String text) {
        for (int next = -1; next < Dna.BASES.length(); next++) {
            int letter = next;
            List<Integer> group = positions.stream()
                    .filter(i -> BruteForce.rank(text, i + label.length()) == letter)
                    .toList();
            if (letter < 0 || group.size() == 1) {
                group.forEach(i -> children.add(new NaiveTrie(commonPrefix(text, List.of(i)), List.of(i))));
            } else if (!group.isEmpty()) {
                children.add(new NaiveTrie(commonPrefix(text, group), group).branch(text));
            }
        }
        return this;
    }

    private static String commonPrefix(String text, List<Integer> group) {
        int first = group.getFirst();
        return text.substring(
                first,
                first
                        + group.stream()
                                .mapToInt(i -> BruteForce.lce(text, first, i))
                                .min()
                                .orElseThrow());
    }

    /** The letters from the root to here. */
    public String label() {
        return label;
    }

    /** Where the suffixes under it start, ascending. */
    public List<Integer> positions() {
        return positions;
    }

    /** Suffixes that end here, by position, and then the rest by base. */
    public List<NaiveTrie> children() {
        return children;
    }
}
