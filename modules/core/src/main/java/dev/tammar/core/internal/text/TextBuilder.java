package dev.tammar.core.internal.text;

import dev.tammar.core.TammarException;
import dev.tammar.core.internal.Sizes;
import dev.tammar.core.internal.memory.ByteArray;
import dev.tammar.core.internal.memory.IntArray;
import dev.tammar.core.internal.memory.LongArray;
import dev.tammar.core.internal.memory.OffHeapArray;
import java.security.MessageDigest;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Packs letters into a {@link PackedText} as they stream by.
 *
 * <p>Call {@link #startGenome}, then for each of its contigs {@link #append} any number of times and
 * {@link #endContig}. Error messages give only the cause, and the caller adds the file name.
 */
public final class TextBuilder implements AutoCloseable {
    /** The error message for a text longer than {@link PackedText#MAX_LENGTH}. */
    public static final String TOO_LONG =
            "more than 4,294,967,295 positions (bases plus one for each contig) in one index; split the input";

    private static final int BYTES_PER_RUN = 9;
    private static final int BYTES_PER_CONTIG = 48;

    /**
     * The memory to allow for each byte stored. A growing array is briefly held twice, and suffix sorting needs more.
     */
    private static final int MEMORY_PER_HELD_BYTE = 3;

    private final LongArray words = LongArray.allocate(1024);
    private final IntArray runStarts = IntArray.allocate(16);
    private final IntArray runEnds = IntArray.allocate(16);
    private final ByteArray runLetters = ByteArray.allocate(16);
    private final IntArray contigStarts = IntArray.allocate(16);
    private final IntArray genomeStarts = IntArray.allocate(16);

    private final ByteArray md5s = ByteArray.allocate(Contigs.MD5_BYTES);
    private final ByteArray flags = ByteArray.allocate(16);
    private final NamesBuilder contigNames = new NamesBuilder();
    private final NamesBuilder genomeNames = new NamesBuilder();

    private final long memoryBytes;
    private long length;
    private long runs;
    private boolean namesClash;
    private boolean built;
    private @Nullable MessageDigest asWritten;

    /** The bases that do not yet fill a word, in the low bits. */
    private long pending;

    public TextBuilder() {
        this(Long.MAX_VALUE);
    }

    /**
     * Creates a builder that fails with a clear message if the text outgrows {@code memoryBytes}. The size of a pipe or
     * a compressed file cannot be checked in advance.
     */
    public TextBuilder(long memoryBytes) {
        this.memoryBytes = memoryBytes;
    }

    /** Reserves room for about {@code positions} more letters, which avoids copying as the text grows. */
    public void expect(long positions) {
        long likely = Math.min(length + positions, PackedText.MAX_LENGTH);
        if (MEMORY_PER_HELD_BYTE * (likely / 4) <= memoryBytes) {
            words.ensureLength((likely >>> 5) + PackedText.PADDING_WORDS);
        }
    }

    public void startGenome(String name) {
        genomeStarts.put(genomeNames.count(), contigNames.count());
        genomeNames.add(name);
    }

    /** Adds upper-case IUPAC letters to the current contig. */
    public void append(byte[] letters, int from, int to) {
        reserve(to - from);

        int next = from;
        while (next < to) {
            next = appendBases(letters, appendWords(letters, next, to), to);
            int runStart = next;
            while (next < to && letters[next] == letters[runStart]) {
                next++;
            }
            if (next > runStart) {
                appendRun(letters[runStart], next - runStart);
            }
        }
    }

    /**
     * Appends {@code count} bases that are already packed at two bits each, starting with the word
     * {@code packed[from]}.
     */
    public void appendPacked(long[] packed, int from, int count) {
        reserve(count);
        int whole = count / Bases.PER_WORD;
        for (int word = from; word < from + whole; word++) {
            appendWord(packed[word]);
        }
        for (int i = 0; i < count % Bases.PER_WORD; i++) {
            appendBase((int) (packed[from + whole] >>> (Long.SIZE - 2 - 2 * i)) & 3);
        }
    }

    /**
     * Adds letters to the contig's MD5 as the file spells them, for example with U or X, because SAM's {@code M5} tag
     * is computed on that spelling. Call this before appending the same letters. After the first call, all remaining
     * letters of the contig must be passed here too.
     */
    public void digestAsWritten(byte[] letters, int count) {
        if (asWritten == null) {
            asWritten = digestOfContigSoFar();
        }
        asWritten.update(letters, 0, count);
    }

    public boolean isDigestingAsWritten() {
        return asWritten != null;
    }

    private MessageDigest digestOfContigSoFar() {
        MessageDigest md5 = ContigDigests.newMd5();
        flushPending();
        long start = contigStarts.get(contigNames.count());
        long run = runEnds.firstAbove(start, 0, runs);
        for (long position = start; position < length; position++) {
            if (run < runs && runStarts.get(run) <= position) {
                md5.update(runLetters.get(run));
                run += position + 1 == runEnds.get(run) ? 1 : 0;
            } else {
                md5.update(Bases.letter((int) (words.get(position >>> 5) >>> (62 - 2 * (position & 31))) & 3));
            }
        }
        return md5;
    }

    /** Ends the current contig. An empty contig is left out, and then the result is false. */
    public boolean endContig(String name) {
        return endContig(name, 0);
    }

    /** Like {@link #endContig(String)}, and also stores flags such as {@link Contigs#CIRCULAR}. */
    public boolean endContig(String name, int contigFlags) {
        int contig = contigNames.count();
        if (length == contigStarts.get(contig)) {
            return false;
        }
        int namesake = contigNames.add(name);
        if (namesake >= genomeStarts.get(genomeNames.count() - 1L)) {
            throw new TammarException("two contigs are named " + name + "; rename one");
        }
        if (asWritten != null) {
            md5s.put((long) contig * Contigs.MD5_BYTES, asWritten.digest());
            asWritten = null;
        }
        flags.ensureLength(contig + 1L);
        flags.set(contig, (byte) contigFlags);
        namesClash |= namesake != NamesBuilder.NEW;
        reserve(1);
        appendRun(Breaks.SEPARATOR, 1);
        contigStarts.put(contig + 1L, length);

        return true;
    }

    public long length() {
        return length;
    }

    /** Returns the finished text, which the caller must close. */
    public PackedText build() {
        int contigs = contigNames.count();
        flushPending();
        words.truncate((length >>> 5) + PackedText.PADDING_WORDS);
        runStarts.truncate(runs);
        runEnds.truncate(runs);
        runLetters.truncate(runs);
        contigStarts.truncate(contigs + 1L);
        md5s.ensureLength((long) contigs * Contigs.MD5_BYTES);
        md5s.truncate((long) contigs * Contigs.MD5_BYTES);
        flags.truncate(contigs);
        genomeStarts.put(genomeNames.count(), contigs);
        genomeStarts.truncate(genomeNames.count() + 1L);
        built = true;
        return new PackedText(
                words,
                length,
                Breaks.of(runStarts, runEnds, runLetters, length),
                new Contigs(
                        contigStarts, contigNames.build(), md5s, flags, genomeStarts, genomeNames.build(), namesClash));
    }

    private void reserve(int positions) {
        if (length + positions > PackedText.MAX_LENGTH) {
            throw new TammarException(TOO_LONG);
        }
        long held = length / 4 + BYTES_PER_RUN * runs + (long) BYTES_PER_CONTIG * contigNames.count();
        if (MEMORY_PER_HELD_BYTE * (held + contigNames.byteSize()) > memoryBytes) {
            throw new TammarException(
                    "the sequence read so far already needs more than the limit of " + Sizes.format(memoryBytes)
                            + " of memory; allow more memory, or check that this is the right file");
        }
        words.ensureLength(((length + positions) >>> 5) + PackedText.PADDING_WORDS);
    }

    /** Packs letters 32 at a time while all 32 are A, C, G or T. Returns the index of the first letter not packed. */
    private int appendWords(byte[] letters, int from, int to) {
        int next = from;
        for (; next + Bases.PER_WORD <= to; next += Bases.PER_WORD) {
            long word = 0;
            long faults = 0;
            for (int i = 0; i < Bases.PER_WORD; i += Long.BYTES) {
                long eight = Bases.packEight(letters, next + i);
                word = (word << 16) | eight;
                faults |= eight;
            }
            if (faults < 0) {
                break;
            }
            appendWord(word);
        }
        return next;
    }

    private void appendWord(long word) {
        int filled = 2 * (int) (length & 31);
        words.set(length >>> 5, (pending << 1 << (Long.SIZE - 1 - filled)) | (word >>> filled));
        pending = word;
        length += Bases.PER_WORD;
    }

    /** Packs letters up to the first that is not A, C, G or T, and returns that letter's index. */
    private int appendBases(byte[] letters, int from, int to) {
        int next = from;
        for (; next < to && Bases.code(letters[next]) != Bases.OTHER; next++) {
            appendBase(Bases.code(letters[next]));
        }
        return next;
    }

    private void appendBase(int code) {
        pending = (pending << 2) | code;
        if ((++length & 31) == 0) {
            words.set((length >>> 5) - 1, pending);
        }
    }

    private void appendRun(byte letter, int count) {
        if (runs == 0 || runEnds.get(runs - 1) != length || runLetters.get(runs - 1) != letter) {
            runStarts.put(runs, length);
            runLetters.ensureLength(runs + 1);
            runLetters.set(runs++, letter);
        }
        // The run is stored as zeros, which the words already hold, so only the word that it starts in is written.
        flushPending();
        pending = (length & 31) + count < Bases.PER_WORD ? pending << (2 * count) : 0;
        length += count;
        runEnds.put(runs - 1, length);
    }

    private void flushPending() {
        long filled = length & 31;
        if (filled != 0 && pending != 0) {
            words.set(length >>> 5, pending << (Long.SIZE - 2 * filled));
        }
    }

    /** Frees the builder's arrays, unless {@link #build} has given them to a text. */
    @Override
    public void close() {
        if (!built) {
            List.of(words, runStarts, runEnds, runLetters, contigStarts, genomeStarts, md5s, flags)
                    .forEach(OffHeapArray::close);
            contigNames.close();
            genomeNames.close();
        }
    }
}
