package dev.tammar.io.internal.reads;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The ends of read names that tell which mate a read is, and are no part of its name.
 *
 * <p>Idea: {@code /1} and {@code /2} are always marks. But {@code .1} and {@code .2}, from {@code fastq-dump --readids},
 * also number the reads of a run. So such a pair of ends counts only if most of the first reads have one of the two.
 * In a file whose reads are numbered, or in two that are out of step, few do.
 * A mark that is followed by a UMI or an index, as in {@code read/1:ACGT}, is learned in the same way, and moved to the end.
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

    /** What may follow a mark: a UMI or an index. */
    private static final String TAIL = "[-/._:#|+].*[ACGTN]{4}.*|#\\d+";

    private final char highestDigit;
    private final byte[] first;
    private final byte[] second;

    /** The character that follows a mark in the middle of a name, and how often it occurs from there on; else 0. */
    private final byte tailSeparator;

    private final int tailSeparators;

    private MateMarks(char highestDigit, String first, String second) {
        this(highestDigit, first, second, "");
    }

    /** {@code tail} is what follows the mark in one of the names. */
    private MateMarks(char highestDigit, String first, String second, String tail) {
        this.tailSeparator = tail.isEmpty() ? 0 : (byte) tail.charAt(0);
        this.tailSeparators =
                (int) tail.chars().filter(letter -> letter == tail.charAt(0)).count();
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
        MateMarks ofNeighbours = learn(words, 1);
        // Mates that lie apart are neighbours among the sorted names.
        return ofNeighbours.first.length > 0
                ? ofNeighbours
                : learn(words.stream().sorted().toList(), 1);
    }

    /**
     * The name of a read whose {@code /1} and {@code /2} are both among some reads, if first and second mates take turns
     * there. In two mate files that are joined end to end they do not.
     */
    static Optional<String> mixedPair(RawReads reads) {
        Map<Long, Integer> numbers = new HashMap<>();
        Optional<String> pair = Optional.empty();
        int turns = 0;
        int last = 0;
        for (int row = 0; row < reads.size(); row++) {
            int number = SINGLE.number(reads, row);
            if (number > 0) {
                turns += last > 0 && number != last ? 1 : 0;
                last = number;
                Integer earlier = numbers.putIfAbsent(SINGLE.hashOfName(reads, row), number);
                if (pair.isEmpty() && earlier != null && earlier != number) {
                    pair = Optional.of(reads.word(row));
                }
            }
        }
        return turns > 1 ? pair : Optional.empty();
    }

    /** Tries each pair of neighbours that starts at a multiple of {@code step}. */
    private static MateMarks learn(List<String> words, int step) {
        Pattern marked = Pattern.compile(MARKED);
        for (int i = 0; i + 1 < words.size(); i += step) {
            String tail = sharedTail(words.get(i), words.get(i + 1));
            Matcher one = marked.matcher(words.get(i)).region(0, words.get(i).length() - tail.length());
            Matcher other =
                    marked.matcher(words.get(i + 1)).region(0, words.get(i + 1).length() - tail.length());
            if (one.matches() && other.matches() && areOfMates(one, other)) {
                boolean inOrder = one.group(3).compareTo(other.group(3)) < 0;
                MateMarks marks = new MateMarks(
                        PAIRED.highestDigit, (inOrder ? one : other).group(2), (inOrder ? other : one).group(2), tail);
                if (4 * words.stream().filter(marks::fits).count() > 3L * words.size()) {
                    return marks;
                }
            }
        }
        return PAIRED;
    }

    /** The UMI or index that two words end in, from the separator after their last difference; else nothing. */
    private static String sharedTail(String one, String other) {
        int shared = 0;
        while (shared < Math.min(one.length(), other.length())
                && one.charAt(one.length() - 1 - shared) == other.charAt(other.length() - 1 - shared)) {
            shared++;
        }
        String tail = one.substring(one.length() - shared).replaceFirst("^[A-Za-z0-9]+", "");
        return tail.matches(TAIL) ? tail : "";
    }

    private boolean fits(String word) {
        byte[] bytes = word.getBytes(StandardCharsets.ISO_8859_1);
        return markLength(bytes, 0, tailStart(bytes, 0, bytes.length)) > 0;
    }

    private int tailStart(byte[] title, int start, int wordEnd) {
        int at = wordEnd;
        for (int left = tailSeparators; left > 0 && at > start; ) {
            left -= title[--at] == tailSeparator ? 1 : 0;
        }
        return at;
    }

    /** Of the learned mark that ends here; 0 if none does. */
    private int markLength(byte[] title, int start, int end) {
        return endsIn(first, title, start, end) ? first.length : endsIn(second, title, start, end) ? second.length : 0;
    }

    /** Moves a mark from the middle of a name to its end, where all other methods expect it. Call it once for a record. */
    void moveToEnd(RawReads reads, int row) {
        if (tailSeparators > 0) {
            byte[] title = reads.titles.array();
            int start = reads.nameStart(row);
            int wordEnd = reads.wordEnd(row);
            int tail = tailStart(title, start, wordEnd);
            int length = markLength(title, start, tail);
            byte[] mark = endsIn(first, title, start, tail) ? first : second;
            System.arraycopy(title, tail, title, tail - length, wordEnd - tail);
            System.arraycopy(mark, 0, title, wordEnd - length, length);
        }
    }

    long hashOfName(RawReads reads, int row) {
        int start = reads.nameStart(row);
        return reads.titles.bytes().hash(start, nameEnd(reads.titles.array(), start, reads.wordEnd(row)), 0);
    }

    /** What follows a run's accession is the number of a spot. */
    private static boolean areOfMates(Matcher one, Matcher other) {
        return one.group(1).equals(other.group(1))
                && (one.group(4) == null || !one.group(4).equals(other.group(4)))
                && !one.group(1).matches("[SED]RR\\d+");
    }

    /** Where the name ends, in a title's first word. */
    int nameEnd(byte[] title, int start, int wordEnd) {
        int learned = first.length > 0 ? markLength(title, start, wordEnd) : 0;
        if (learned > 0) {
            return wordEnd - learned;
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
