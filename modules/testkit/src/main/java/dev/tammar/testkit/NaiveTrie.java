package dev.tammar.testkit;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A test oracle for the suffix tree: a node of the compact trie of all suffixes of a {@link Flat} text. Each suffix has
 * its own terminator, and so its own leaf.
 */
public final class NaiveTrie {
    private final String label;
    private final List<Integer> positions;
    private final List<NaiveTrie> children = new ArrayList<>();

    private NaiveTrie(String label, List<Integer> positions) {
        this.label = label;
        this.positions = positions;
    }

    /** Builds the trie of a text, and returns its root. */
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

    /** Returns the letters on the path from the root to this node. */
    public String label() {
        return label;
    }

    /** Returns the start positions of the suffixes under this node, in ascending order. */
    public List<Integer> positions() {
        return positions;
    }

    /**
     * Returns the children: first the leaves of suffixes that end here, by position, and then the others by their first
     * base.
     */
    public List<NaiveTrie> children() {
        return children;
    }
}
