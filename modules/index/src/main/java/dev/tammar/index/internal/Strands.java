package dev.tammar.index.internal;

import dev.tammar.core.TammarException;
import dev.tammar.core.internal.text.ContigRange;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.core.internal.text.PackedText;
import java.util.function.Consumer;

/**
 * Some contigs of a source text as a text of their own, in which each may be followed by its other strand.
 *
 * <p>Work on both strands is then work on one text. It has no names: {@link #sourceStart} leads back to them.
 */
public final class Strands implements AutoCloseable {
    /** The most positions of a source whose two strands fit one text. */
    public static final long MAX_POSITIONS = PackedText.MAX_LENGTH / 2;

    private static final long BATCH_POSITIONS = 1 << 26;

    /** What follows each contig. */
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
            throw new TammarException("both strands of " + source.positions() + " positions do not fit one index, which"
                    + " takes those of 2,147,483,647; work on fewer at a time, or on the forward strand");
        }
        text = copyBits == 0 && source.isWholeText() ? source.text() : StrandCopier.copy(source, second);
    }

    /** Hands over a stretch of any size in batches of whole contigs. */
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

    /** The contig of {@link #text}, which is one strand of a source contig, that holds a position. */
    public int strandAt(long position) {
        return text.contigs().contigAt(position);
    }

    public boolean isReverse(int strand) {
        return (strand & copyBits) != 0;
    }

    public int sourceContig(int strand) {
        return source.firstContig() + (strand >>> copyBits);
    }

    /** Where the first strand of a source contig starts. */
    public long startOf(int sourceContig) {
        return (source.text().contigs().start(sourceContig) - source.start()) << copyBits;
    }

    /** The first position, on the source's forward strand, of the letters from {@code position} on. */
    public long sourceStart(int strand, long position, long length) {
        Contigs contigs = text.contigs();
        long offset = isReverse(strand) ? contigs.end(strand) - position - length : position - contigs.start(strand);
        return source.text().contigs().start(sourceContig(strand)) + offset;
    }

    /** Where the other strand's copy of the letters from {@code position} on starts. */
    public long opposite(long position, long length) {
        long separator = text.contigs().end(strandAt(position) & ~1);
        return 2 * separator - position - length + 1;
    }

    @SuppressWarnings("ReferenceEquality") // The question is who owns it.
    @Override
    public void close() {
        if (text != source.text()) {
            text.close();
        }
    }
}
