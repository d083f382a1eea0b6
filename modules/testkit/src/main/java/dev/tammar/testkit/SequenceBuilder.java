package dev.tammar.testkit;

import java.util.SplittableRandom;

/** Builds a DNA string piece by piece. The same seed and calls give the same string. */
public final class SequenceBuilder {
    private final SplittableRandom random;
    private final StringBuilder letters = new StringBuilder();

    public SequenceBuilder(long seed) {
        random = new SplittableRandom(seed);
    }

    /** Appends uniformly random bases. */
    public SequenceBuilder random(int length) {
        return random(length, Dna.BASES);
    }

    /** Appends letters drawn uniformly from an alphabet. */
    public SequenceBuilder random(int length, String alphabet) {
        for (int i = 0; i < length; i++) {
            letters.append(alphabet.charAt(random.nextInt(alphabet.length())));
        }
        return this;
    }

    public SequenceBuilder append(String piece) {
        letters.append(piece);
        return this;
    }

    public SequenceBuilder repeat(String unit, int times) {
        letters.repeat(unit, times);
        return this;
    }

    /** Appends a copy of {@code original} with exactly {@code substitutions} substitutions, at random positions. */
    public SequenceBuilder mutated(String original, int substitutions) {
        char[] copy = original.toCharArray();
        random.ints(0, Math.max(1, copy.length))
                .distinct()
                .limit(Math.min(substitutions, copy.length))
                .forEach(place -> copy[place] = Dna.otherBase(copy[place], random));
        letters.append(copy);
        return this;
    }

    /** Appends a prefix of the Fibonacci word over A and C, which has repeats at every scale. */
    public SequenceBuilder fibonacci(int length) {
        String shorter = "A";
        String longer = "AC";
        while (longer.length() < length) {
            String next = longer + shorter;
            shorter = longer;
            longer = next;
        }
        return append(longer.substring(0, length));
    }

    public String build() {
        return letters.toString();
    }
}
