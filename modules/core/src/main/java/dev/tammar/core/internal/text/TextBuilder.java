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
 * <p>Call {@link #startGenome}, then for each of its contigs {@link #append} any number of times and {@link
 * #endContig}. Errors name the cause only: the caller knows the file.
 */
public final class TextBuilder implements AutoCloseable {
    /** Why a text past {@link PackedText#MAX_LENGTH} is refused. */
    public static final String TOO_LONG =
            "more than 4,294,967,295 positions (letters, and one a contig) in one index; split the input over several";

    private static final int BYTES_PER_RUN = 9;
    private static final int BYTES_PER_CONTIG = 48;

    /** A growing array is briefly held twice, and sorting needs more room than that. */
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

    /** The bases after the last whole word, in its low bits. */
    private long pending;

    public TextBuilder() {
        this(Long.MAX_VALUE);
    }

    /** Refuses a text that outgrows the memory, as one from a pipe or a compressed file can without warning. */
    public TextBuilder(long memoryBytes) {
        this.memoryBytes = memoryBytes;
    }

    /** Makes room for about so many more positions, which spares copying as the text grows. */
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

    /** Adds bases that are packed already, from the start of the word at {@code from}. */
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
     * Takes the letters that are appended next as their file spells them, with U for T or X for N, which is what SAM's
     * {@code M5} is of. From the first call on, the rest of the contig must come here too.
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

    /** Ends the current contig. If it has no letters it is left out, and the result is false. */
    public boolean endContig(String name) {
        return endContig(name, 0);
    }

    /** The same for a contig with some of the flags of {@link Contigs}. */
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

    /** The number of positions so far. */
    public long length() {
        return length;
    }

    /** Hands the text over to the caller, who closes it. */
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
            throw new TammarException("the sequence up to here already needs more than the " + Sizes.format(memoryBytes)
                    + " of memory that may be used; allow more, or check that this is the right file");
        }
        words.ensureLength(((length + positions) >>> 5) + PackedText.PADDING_WORDS);
    }

    /** Packs whole words of bases while they last, and returns where they end. */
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

    /** Packs letters up to the first that is no base, and returns its index. */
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
        // The words are zero already, so a run only has to close the word that it starts in.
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

    /** Frees what was collected, unless {@link #build} handed it over. */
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
