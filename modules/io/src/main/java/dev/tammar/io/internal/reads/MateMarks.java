package dev.tammar.io.internal.reads;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The ends of read names that tell which mate a read is, and are no part of its name.
 *
 * <p>Idea: {@code /1} and {@code /2} are always marks. But {@code .1} and {@code .2}, from {@code fastq-dump --readids},
 * also number the reads of a run. So such a pair of ends counts only if most of the first reads have one of the two.
 * In a file whose reads are numbered, or in two that are out of step, few do.
 */
final class MateMarks {
    /** What {@link #number} gives for a name with no mark. */
    static final int UNMARKED = -1;

    /** For reads that have no mates. {@code /0} says that a read has none. */
    static final MateMarks SINGLE = new MateMarks('2', "", "");

    /** After one or two index reads, the second mate is {@code /3} or {@code /4}. */
    private static final MateMarks PAIRED = new MateMarks('4', "", "");

    /** A stem, a mark, and perhaps a number too: archives write {@code _forward/1}. */
    private static final String MARKED =
            "(?i)(.+?)([-/._:#|](R?[1-4]|[FR]|[FR][35](?:-P2|-BC|-[DR]NA)?|fwd|rev|forward|reverse|left|right)(/[1-4])?)";

    private final char highestDigit;
    private final byte[] first;
    private final byte[] second;

    private MateMarks(char highestDigit, String first, String second) {
        this.highestDigit = highestDigit;
        this.first = first.getBytes(StandardCharsets.ISO_8859_1);
        this.second = second.getBytes(StandardCharsets.ISO_8859_1);
    }

    /** Learns from the first reads of two mate files. */
    static MateMarks of(RawReads reads, RawReads mates) {
        List<String> words = new ArrayList<>();
        for (int row = 0; row < Math.min(reads.size(), mates.size()); row++) {
            if (PAIRED.haveOneName(reads, row, mates, row)) {
                return PAIRED;
            }
            words.add(reads.word(row));
            words.add(mates.word(row));
        }
        return learn(words, 2);
    }

    /** Learns from the first reads of an interleaved file. In BAM, those that are flagged as mates have been numbered. */
    static MateMarks of(RawReads reads, boolean isBam) {
        List<String> words = new ArrayList<>();
        for (int row = 0; row < reads.size(); row++) {
            if (row > 0 && PAIRED.haveOneName(reads, row - 1, reads, row)) {
                return PAIRED;
            }
            if (!isBam || PAIRED.number(reads, row) > 0) {
                words.add(reads.word(row));
            }
        }
        return learn(words, 1);
    }

    /** Tries each pair of neighbours that starts at a multiple of {@code step}. */
    private static MateMarks learn(List<String> words, int step) {
        Pattern marked = Pattern.compile(MARKED);
        for (int i = 0; i + 1 < words.size(); i += step) {
            Matcher one = marked.matcher(words.get(i));
            Matcher other = marked.matcher(words.get(i + 1));
            if (one.matches() && other.matches() && areOfMates(one, other)) {
                long fitting = words.stream()
                        .filter(word -> word.endsWith(one.group(2)) || word.endsWith(other.group(2)))
                        .count();
                if (4 * fitting > 3L * words.size()) {
                    boolean inOrder = one.group(3).compareTo(other.group(3)) < 0;
                    return new MateMarks(
                            PAIRED.highestDigit, (inOrder ? one : other).group(2), (inOrder ? other : one).group(2));
                }
            }
        }
        return PAIRED;
    }

    /** What follows a run's accession is the number of a spot. */
    private static boolean areOfMates(Matcher one, Matcher other) {
        return one.group(1).equals(other.group(1))
                && (one.group(4) == null || !one.group(4).equals(other.group(4)))
                && !one.group(1).matches("[SED]RR\\d+");
    }

    /** Where the name ends, in a title's first word. */
    int nameEnd(byte[] title, int start, int wordEnd) {
        if (first.length > 0) {
            if (endsIn(first, title, start, wordEnd)) {
                return wordEnd - first.length;
            }
            if (endsIn(second, title, start, wordEnd)) {
                return wordEnd - second.length;
            }
        }
        boolean numbered = wordEnd - start > 2
                && title[wordEnd - 2] == '/'
                && title[wordEnd - 1] >= '0'
                && title[wordEnd - 1] <= highestDigit;
        return numbered ? wordEnd - 2 : wordEnd;
    }

    private static boolean endsIn(byte[] mark, byte[] title, int start, int end) {
        return end - start > mark.length && Arrays.equals(title, end - mark.length, end, mark, 0, mark.length);
    }

    /** Orders the mates of a pair; 0 for a read that has none, or {@link #UNMARKED}. */
    int number(RawReads reads, int row) {
        byte[] title = reads.titles.array();
        int start = reads.nameStart(row);
        int wordEnd = reads.wordEnd(row);
        if (nameEnd(title, start, wordEnd) == wordEnd) {
            return UNMARKED;
        }
        if (first.length > 0 && endsIn(first, title, start, wordEnd)) {
            return 1;
        }
        return second.length > 0 && endsIn(second, title, start, wordEnd) ? 2 : title[wordEnd - 1] - '0';
    }

    boolean haveOneName(RawReads reads, int row, RawReads others, int otherRow) {
        byte[] title = reads.titles.array();
        byte[] otherTitle = others.titles.array();
        int start = reads.nameStart(row);
        int otherStart = others.nameStart(otherRow);
        return Arrays.equals(
                title,
                start,
                nameEnd(title, start, reads.wordEnd(row)),
                otherTitle,
                otherStart,
                nameEnd(otherTitle, otherStart, others.wordEnd(otherRow)));
    }
}
