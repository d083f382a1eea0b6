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
 * Recognises the suffixes of read names, such as {@code /1} and {@code /2}, that mark which mate a read is. A mark is
 * not part of the name.
 *
 * <p>Idea: {@code /1} and {@code /2} are always marks. Other suffixes are ambiguous: {@code .1} and {@code .2} mark
 * mates after {@code fastq-dump --readids}, but may also number the reads of a run. So such a pair of suffixes counts
 * only if most of the first reads have one of the two. A mark before a UMI or an index, as in {@code read/1:ACGT}, is
 * learned in the same way and moved to the end.
 */
final class MateMarks {
    /** What {@link #number} returns for a name with no mate suffix. */
    static final int UNMARKED = -1;

    /** The suffixes that are removed from the names of single-end reads: {@code /0}, {@code /1} and {@code /2}. */
    static final MateMarks SINGLE = new MateMarks('2', "", "");

    /**
     * The default suffixes for paired reads, {@code /0} to {@code /4}. The second mate is {@code /3} or {@code /4} when
     * one or two index reads come before it.
     */
    private static final MateMarks PAIRED = new MateMarks('4', "", "");

    /**
     * A regular expression for a read name that ends in a possible mate suffix. The suffix may be followed by a number,
     * as archives write {@code _forward/1}.
     */
    private static final String MARKED =
            "(?i)(.+?)([-/._:#|](R?[1-4]|[FR]|[FR][35](?:-P2|-BC|-[DR]NA)?|fwd|rev|forward|reverse|left|right)(/[1-4])?)";

    /** A regular expression for the UMI or index that may follow a mate suffix in a read name. */
    private static final String TAIL = "[-/._:#|+].*[ACGTN]{4}.*|#\\d+";

    private final char highestDigit;
    private final byte[] first;
    private final byte[] second;

    /**
     * If a UMI or index follows the mate suffix, the character that separates them; otherwise 0.
     * {@link #tailSeparators} is how often it occurs from there to the end of the name.
     */
    private final byte tailSeparator;

    private final int tailSeparators;

    private MateMarks(char highestDigit, String first, String second) {
        this(highestDigit, first, second, "");
    }

    /**
     * Creates a recogniser for the suffix {@code first} on first mates and {@code second} on second mates. {@code tail}
     * is an example of the UMI or index that follows the suffix, or empty.
     */
    private MateMarks(char highestDigit, String first, String second, String tail) {
        this.tailSeparator = tail.isEmpty() ? 0 : (byte) tail.charAt(0);
        this.tailSeparators =
                (int) tail.chars().filter(letter -> letter == tail.charAt(0)).count();
        this.highestDigit = highestDigit;
        this.first = first.getBytes(StandardCharsets.ISO_8859_1);
        this.second = second.getBytes(StandardCharsets.ISO_8859_1);
    }

    /** Learns the mate suffixes from the first reads of two mate files. */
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

    /**
     * Learns the mate suffixes from the first reads of an interleaved file. Paired reads from BAM already have
     * {@code /1} or {@code /2} added from their flags.
     */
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
        // If adjacent reads show no suffix, sort the names, which makes mates adjacent, and try again.
        return ofNeighbours.first.length > 0
                ? ofNeighbours
                : learn(words.stream().sorted().toList(), 1);
    }

    /**
     * Detects reads that look interleaved: returns the name of a read that occurs with both {@code /1} and {@code /2},
     * if the two suffixes alternate. Returns empty for two mate files that were concatenated.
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

    /**
     * Looks for two adjacent names that differ only in a mate suffix, and accepts their suffixes if over three quarters
     * of all names have one of them. {@code step} is 2 if the names are listed in pairs, and 1 if a pair may start
     * anywhere.
     */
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

    /** Returns the UMI or index, with its leading separator, in which both names end; or an empty string. */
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

    /**
     * Returns the length of the learned mate suffix that ends at {@code end} in {@code title}, or 0 if there is none.
     */
    private int markLength(byte[] title, int start, int end) {
        return endsIn(first, title, start, end) ? first.length : endsIn(second, title, start, end) ? second.length : 0;
    }

    /**
     * Moves a mate suffix from the middle of a name to its end, where the other methods expect it. Call it once per
     * record.
     */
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
            reads.movedMarks.set(row, length > 0);
        }
    }

    /** Moves a read's mate suffix back to its original place in the name, undoing {@link #moveToEnd}. */
    void moveBack(RawReads reads, int row) {
        if (reads.movedMarks.get(row)) {
            byte[] title = reads.titles.array();
            int start = reads.nameStart(row);
            int wordEnd = reads.wordEnd(row);
            byte[] mark = endsIn(first, title, start, wordEnd) ? first : second;
            int tail = tailStart(title, start, wordEnd - mark.length);
            System.arraycopy(title, tail, title, tail + mark.length, wordEnd - mark.length - tail);
            System.arraycopy(mark, 0, title, tail, mark.length);
        }
    }

    long hashOfName(RawReads reads, int row) {
        int start = reads.nameStart(row);
        return reads.titles.bytes().hash(start, nameEnd(reads.titles.array(), start, reads.wordEnd(row)), 0);
    }

    /**
     * Whether two matched names have the same stem, and so may be mates. A stem that is only a run accession does not
     * count: SRR123.1 and SRR123.2 are different spots.
     */
    private static boolean areOfMates(Matcher one, Matcher other) {
        return one.group(1).equals(other.group(1))
                && (one.group(4) == null || !one.group(4).equals(other.group(4)))
                && !one.group(1).matches("[SED]RR\\d+");
    }

    /**
     * Returns the index where the read name ends without its mate suffix, within the word {@code title[start,
     * wordEnd)}.
     */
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

    /**
     * Returns the mate number in the read's name, from 1 to 4. It is 0 for {@code /0}, which means that there is no
     * mate, and {@link #UNMARKED} for a name with no suffix.
     */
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
