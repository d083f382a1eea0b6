package dev.tammar.index.internal;

import dev.tammar.core.internal.memory.ByteArray;
import dev.tammar.core.internal.memory.IntArray;
import dev.tammar.core.internal.memory.LongArray;
import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.Breaks;
import dev.tammar.core.internal.text.ContigRange;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.core.internal.text.Names;
import dev.tammar.core.internal.text.PackedText;

/** Copies contigs, and their reverse strands if wanted, into the text of a {@link Strands}, 32 bases at a time. */
final class StrandCopier {
    private final PackedText source;
    private final Breaks breaks;
    private final LongArray words;
    private final IntArray runStarts;
    private final IntArray runEnds;
    private final ByteArray runLetters;
    private long length;
    private long runs;

    private StrandCopier(ContigRange stretch, int copies) {
        source = stretch.text();
        breaks = source.breaks();
        long last = stretch.start() + stretch.positions() - 1;
        long runCount = copies * (breaks.runAtOrAfter(last) + 1 - breaks.runAtOrAfter(stretch.start()));
        words = LongArray.allocate(((copies * stretch.positions()) >>> 5) + PackedText.PADDING_WORDS);
        runStarts = IntArray.allocate(runCount);
        runEnds = IntArray.allocate(runCount);
        runLetters = ByteArray.allocate(runCount);
    }

    static PackedText copy(ContigRange stretch, Strands.Second second) {
        int copies = second == Strands.Second.NONE ? 1 : 2;
        int count = copies * (stretch.endContig() - stretch.firstContig());
        StrandCopier copier = new StrandCopier(stretch, copies);
        Contigs contigs = stretch.text().contigs();
        IntArray starts = IntArray.allocate(count + 1L);
        for (int strand = 0; strand < count; strand++) {
            int contig = stretch.firstContig() + strand / copies;
            if (strand % copies == 0) {
                copier.appendForward(contigs.start(contig), contigs.end(contig));
            } else {
                long flip = second == Strands.Second.REVERSE ? 0 : -1;
                copier.appendBackward(contigs.start(contig), contigs.end(contig), flip);
            }
            starts.set(strand + 1L, copier.length);
        }
        return copier.finish(starts, count);
    }

    private PackedText finish(IntArray starts, int count) {
        IntArray genomeStarts = IntArray.allocate(2);
        genomeStarts.set(1, count);
        return new PackedText(
                words,
                length,
                Breaks.of(runStarts, runEnds, runLetters, length),
                new Contigs(
                        starts,
                        blankNames(count),
                        ByteArray.allocate(0),
                        ByteArray.allocate(0),
                        genomeStarts,
                        blankNames(1),
                        false));
    }

    private static Names blankNames(int count) {
        return new Names(ByteArray.allocate(0), IntArray.allocate(count + 1L));
    }

    private void appendForward(long start, long separator) {
        long at = start;
        for (long run = breaks.runAtOrAfter(start); at <= separator; run++) {
            for (long end = breaks.starts().get(run); at < end; at += Bases.PER_WORD) {
                appendBases(source.window(at), Math.min(Bases.PER_WORD, end - at));
            }
            appendRun(run);
            at = breaks.ends().get(run);
        }
    }

    private void appendBackward(long start, long separator, long flip) {
        long separatorRun = breaks.runAtOrAfter(separator);
        for (long run = separatorRun; ; run--) {
            long from = run == 0 ? 0 : breaks.ends().get(run - 1);
            for (long end = breaks.starts().get(run); end > from; end -= Bases.PER_WORD) {
                long count = Math.min(Bases.PER_WORD, end - from);
                appendBases(Bases.reverse(source.window(end - count) ^ flip) << (2 * (Bases.PER_WORD - count)), count);
            }
            if (from == start) {
                break;
            }
            appendRun(run - 1);
        }
        appendRun(separatorRun);
    }

    private void appendBases(long word, long count) {
        long bases = word & Bases.firstBases(count);
        long index = length >>> 5;
        int bits = 2 * (int) (length & 31);
        words.set(index, words.get(index) | (bases >>> bits));
        words.set(index + 1, bases << 1 << ~bits);
        length += count;
    }

    private void appendRun(long run) {
        runStarts.set(runs, length);
        length += breaks.ends().get(run) - breaks.starts().get(run);
        runEnds.set(runs, length);
        runLetters.set(runs++, breaks.letters().get(run));
    }
}
