package dev.tammar.mapper.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tammar.testkit.Dna;
import java.util.Arrays;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** bwa's scores by the full dynamic-programming table. */
final class AffineOracle {
    private static final int NONE = -1_000_000;
    private static final int MISMATCH = 4;
    private static final int OPEN = 6;
    private static final int CLIP = 5;

    private AffineOracle() {}

    /** The best score of the read anywhere in the text, less 5 for each clipped end. */
    static int bestScore(String text, String read) {
        int[][] any = new int[read.length() + 1][text.length() + 1];
        int[][] inserting = new int[read.length() + 1][text.length() + 1];
        int[][] deleting = new int[read.length() + 1][text.length() + 1];
        Arrays.fill(inserting[0], NONE);
        int best = NONE;
        for (int i = 1; i <= read.length(); i++) {
            any[i][0] = -CLIP;
            deleting[i][0] = NONE;
            for (int j = 1; j <= text.length(); j++) {
                inserting[i][j] = Math.max(any[i - 1][j] - OPEN, inserting[i - 1][j]) - 1;
                deleting[i][j] = Math.max(any[i][j - 1] - OPEN, deleting[i][j - 1]) - 1;
                int aligned = any[i - 1][j - 1] + (Dna.matches(read.charAt(i - 1), text.charAt(j - 1)) ? 1 : -MISMATCH);
                any[i][j] = Math.max(Math.max(aligned, -CLIP), Math.max(inserting[i][j], deleting[i][j]));
                best = Math.max(best, any[i][j] - (i < read.length() ? CLIP : 0));
            }
        }
        return best;
    }

    /** The score of a CIGAR, which must use up the read, less 5 for each clipped end. */
    static int score(String text, int start, String read, String cigar) {
        int score = 0;
        int offset = 0;
        int position = start;
        for (MatchResult element :
                Pattern.compile("(\\d+)(\\D)").matcher(cigar).results().toList()) {
            int length = Integer.parseInt(element.group(1));
            String operation = element.group(2);
            for (int i = 0; operation.equals("M") && i < length; i++) {
                score += Dna.matches(read.charAt(offset + i), text.charAt(position + i)) ? 1 : -MISMATCH;
            }
            score -= operation.equals("S") ? CLIP : operation.equals("M") ? 0 : OPEN + length;
            offset += operation.equals("D") ? 0 : length;
            position += "MD".contains(operation) ? length : 0;
        }
        assertEquals(read.length(), offset, cigar);
        return score;
    }
}
