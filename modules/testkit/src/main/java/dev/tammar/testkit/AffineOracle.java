package dev.tammar.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * A test oracle for bwa's scoring: affine gaps and clipping penalties, computed with the full dynamic-programming
 * table. A read must be given on the reference's strand.
 *
 * @param ambiguous the penalty for a column with an N or another ambiguity code
 */
public record AffineOracle(
        int match,
        int mismatch,
        int ambiguous,
        int deletionOpen,
        int deletionExtend,
        int insertionOpen,
        int insertionExtend,
        int leftClip,
        int rightClip) {
    /** The default scores of {@code tammar map}. */
    public static final AffineOracle USUAL = new AffineOracle(1, 4, 4, 6, 1, 6, 1, 5, 5);

    private static final int NONE = -1_000_000;

    /** Returns the best score of the read anywhere in {@code text}, including the penalty for each clipped end. */
    public int best(String text, String read) {
        int[] any = new int[text.length() + 1];
        int[] inserting = new int[text.length() + 1];
        Arrays.fill(inserting, NONE);
        int best = NONE;
        for (int i = 1; i <= read.length(); i++) {
            int[] above = any;
            any = new int[text.length() + 1];
            any[0] = -leftClip;
            int deleting = NONE;
            for (int j = 1; j <= text.length(); j++) {
                inserting[j] = Math.max(above[j] - insertionOpen, inserting[j]) - insertionExtend;
                deleting = Math.max(any[j - 1] - deletionOpen, deleting) - deletionExtend;
                int aligned = above[j - 1] + of(read.charAt(i - 1), text.charAt(j - 1));
                any[j] = Math.max(Math.max(aligned, -leftClip), Math.max(inserting[j], deleting));
                best = Math.max(best, any[j] - (i < read.length() ? rightClip : 0));
            }
        }
        return best;
    }

    /**
     * Returns the score of the read aligned at {@code start} with this CIGAR, including the penalty for each clipped
     * end. The CIGAR must cover the whole read.
     */
    public int of(String text, int start, String read, String cigar) {
        int score = 0;
        int offset = 0;
        int position = start;
        for (MatchResult element :
                Pattern.compile("(\\d+)(\\D)").matcher(cigar).results().toList()) {
            int length = Integer.parseInt(element.group(1));
            String operation = element.group(2);
            for (int i = 0; operation.equals("M") && i < length; i++) {
                score += of(read.charAt(offset + i), text.charAt(position + i));
            }
            score -= switch (operation) {
                case "S" -> offset == 0 ? leftClip : rightClip;
                case "I" -> insertionOpen + length * insertionExtend;
                case "D" -> deletionOpen + length * deletionExtend;
                default -> 0;
            };
            offset += operation.equals("D") ? 0 : length;
            position += "MD".contains(operation) ? length : 0;
        }
        assertEquals(read.length(), offset, cigar);
        return score;
    }

    private int of(char a, char b) {
        return Dna.matches(a, b) ? match : Dna.isBase(a) && Dna.isBase(b) ? -mismatch : -ambiguous;
    }
}
