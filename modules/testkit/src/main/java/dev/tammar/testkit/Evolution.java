package dev.tammar.testkit;

import java.util.SplittableRandom;

/**
 * Mutates sequences at random, to simulate evolution or sequencing errors. The same seed and calls give the same
 * result.
 */
public final class Evolution {
    private final SplittableRandom random;

    public Evolution(long seed) {
        random = new SplittableRandom(seed);
    }

    /**
     * Returns a copy with substitutions and indels at the given rates per base. Each indel has up to
     * {@code longestIndel} bases.
     */
    public String diverge(String original, double substitutions, double indels, int longestIndel) {
        StringBuilder copy = new StringBuilder();
        for (int i = 0; i < original.length(); i++) {
            double draw = random.nextDouble();
            if (draw < indels / 2) {
                i += random.nextInt(longestIndel);
            } else if (draw < indels) {
                int length = 1 + random.nextInt(longestIndel);
                copy.append(
                        new SequenceBuilder(random.nextLong()).random(length).build());
                copy.append(original.charAt(i));
            } else {
                char letter = original.charAt(i);
                copy.append(draw < indels + substitutions ? Dna.otherBase(letter, random) : letter);
            }
        }
        return copy.toString();
    }
}
