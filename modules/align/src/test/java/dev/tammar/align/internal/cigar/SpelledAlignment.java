package dev.tammar.align.internal.cigar;

import dev.tammar.testkit.Dna;
import java.util.SplittableRandom;

/**
 * A random alignment, spelled out. It begins and ends with a match, and no gap is beside another.
 *
 * @param operations one of {@code =XID} for each column, where only equal bases are {@code =}, as in the aligners
 */
record SpelledAlignment(String reference, String query, String operations) {
    static SpelledAlignment random(long seed, String alphabet) {
        SplittableRandom random = new SplittableRandom(seed);
        StringBuilder reference = new StringBuilder("A");
        StringBuilder query = new StringBuilder("A");
        StringBuilder operations = new StringBuilder("=");
        for (int column = random.nextInt(200); column > 0; column--) {
            char gap = random.nextBoolean() ? 'I' : 'D';
            for (int i = random.nextInt(12) == 0 ? random.nextInt(1, 5) : 0; i > 0; i--) {
                (gap == 'I' ? query : reference).append(alphabet.charAt(random.nextInt(alphabet.length())));
                operations.append(gap);
            }
            char letter = alphabet.charAt(random.nextInt(alphabet.length()));
            char own = random.nextInt(10) == 0 ? alphabet.charAt(random.nextInt(alphabet.length())) : letter;
            reference.append(letter);
            query.append(own);
            operations.append(Dna.matches(letter, own) ? '=' : 'X');
        }
        return new SpelledAlignment(reference + "C", query + "C", operations + "=");
    }

    SpelledAlignment withM() {
        return new SpelledAlignment(reference, query, operations.replaceAll("[=X]", "M"));
    }

    /** Returns the reference offset of a column's letter, or of the next letter if the column is an insertion. */
    int inReference(int column) {
        return operations.substring(0, column).replace("I", "").length();
    }

    int inQuery(int column) {
        return operations.substring(0, column).replace("D", "").length();
    }
}
