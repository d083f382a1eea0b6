package dev.tammar.index.internal;

import dev.tammar.core.TammarException;
import dev.tammar.core.internal.text.ContigRange;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.core.internal.text.PackedText;
import java.util.function.Consumer;

/**
 * A range of contigs as a separate text, in which each contig may be followed by its reverse complement.
 *
 * <p>An algorithm then covers both strands by working on one text. That text has no contig names: {@link #sourceStart}
 * converts its positions back to those of the source.
 */
public final class Strands implements AutoCloseable {
    /** The greatest source length, in positions, for which both strands fit in one text. */
    public static final long MAX_POSITIONS = PackedText.MAX_LENGTH / 2;

    private static final long BATCH_POSITIONS = 1 << 26;

    /** The second copy, if any, that is placed after each contig. */
    public enum Second {
        NONE,
        REVERSE_COMPLEMENT,
        REVERSE;

        public static Second of(boolean bothStrands) {
            return bothStrands ? REVERSE_COMPLEMENT : NONE;
        }
    }

    private final ContigRange source;
    private final PackedText text;
    private final int copyBits;

    public Strands(ContigRange source, Second second) {
        this.source = source;
        copyBits = second == Second.NONE ? 0 : 1;
        if (copyBits > 0 && source.positions() > MAX_POSITIONS) {
            throw new TammarException("both strands of " + source.positions() + " positions do not fit one index"
                    + " (the limit is 2,147,483,647 on one strand); split the input, or use only the forward strand");
        }
        text = copyBits == 0 && source.isWholeText() ? source.text() : StrandCopier.copy(source, second);
    }

    /** Passes the contigs of {@code source} to {@code work} in batches of whole contigs, of about 64 Mbp each. */
    public static void forEachBatch(ContigRange source, Second second, Consumer<Strands> work) {
        Contigs contigs = source.text().contigs();
        int from = source.firstContig();
        while (from < source.endContig()) {
            int to = from + 1;
            while (to < source.endContig() && contigs.end(to) - contigs.start(from) < BATCH_POSITIONS) {
                to++;
            }
            try (Strands batch = new Strands(new ContigRange(source.text(), from, to), second)) {
                work.accept(batch);
            }
            from = to;
        }
    }

    public PackedText text() {
        return text;
    }

    public boolean hasBoth() {
        return copyBits > 0;
    }

    /**
     * Returns the contig of {@link #text} that contains {@code position}. Each such contig is one strand of a source
     * contig.
     */
    public int strandAt(long position) {
        return text.contigs().contigAt(position);
    }

    public boolean isReverse(int strand) {
        return (strand & copyBits) != 0;
    }

    public int sourceContig(int strand) {
        return source.firstContig() + (strand >>> copyBits);
    }

    /** Returns the position in {@link #text} at which the forward strand of a source contig starts. */
    public long startOf(int sourceContig) {
        return (source.text().contigs().start(sourceContig) - source.start()) << copyBits;
    }

    /**
     * Converts the range of {@code length} letters at {@code position} of {@code strand} to the source's forward
     * strand, and returns its start.
     */
    public long sourceStart(int strand, long position, long length) {
        Contigs contigs = text.contigs();
        long offset = isReverse(strand) ? contigs.end(strand) - position - length : position - contigs.start(strand);
        return source.text().contigs().start(sourceContig(strand)) + offset;
    }

    /**
     * Returns the start in {@link #text} of the opposite strand's copy of the {@code length} letters at
     * {@code position}.
     */
    public long opposite(long position, long length) {
        long separator = text.contigs().end(strandAt(position) & ~1);
        return 2 * separator - position - length + 1;
    }

    @SuppressWarnings("ReferenceEquality") // Identity tells whether the text is our own copy.
    @Override
    public void close() {
        if (text != source.text()) {
            text.close();
        }
    }
}
