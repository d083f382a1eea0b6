package dev.tammar.index.internal.bwt;

import dev.tammar.core.TammarException;
import dev.tammar.core.internal.memory.IntSink;
import dev.tammar.core.internal.text.Breaks;
import dev.tammar.core.internal.text.ContigRange;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.index.internal.file.ImageWriter;
import dev.tammar.index.internal.file.Section;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * Receives the suffixes as the sort emits them, and writes the sections of a {@link Bwt} and a {@link SuffixSample}.
 */
public final class BwtWriter implements IntSink {
    private static final long MOST_BREAKS = 1L << (Integer.SIZE - BwtPieces.FLAG_BITS);

    private final PackedText text;
    private final int width;
    private final SectionStream blocks;
    private final SectionStream superblocks;
    private final SectionStream sample;
    private final SectionStream runRanks;
    private final SectionStream runPositions;
    private final ImageWriter writer;

    private final long[] block = new long[Bwt.BLOCK_WORDS];
    private final long[] counts = new long[4];
    private final int[] superblock = new int[4];
    private int[] scratch = new int[0];
    private long rank;
    private long sampled;
    private long runs;
    private long runsBeforeBlock;

    // The bits of the suffix array sample that do not yet fill a word.
    private long pending;
    private int pendingBits;

    public BwtWriter(PackedText text, ImageWriter writer) {
        this.text = text;
        this.writer = writer;
        width = SuffixSample.widthFor(text.length());
        blocks = new SectionStream(writer, Section.BWT_BLOCKS);
        superblocks = new SectionStream(writer, Section.BWT_SUPERBLOCKS);
        sample = new SectionStream(writer, Section.SUFFIX_SAMPLE);
        runRanks = new SectionStream(writer, Section.RUN_RANKS);
        runPositions = new SectionStream(writer, Section.RUN_POSITIONS);
    }

    /** Returns the size in bytes of each section that this class writes for a text. */
    public static Map<Section, Long> sectionBytes(PackedText text) {
        if (text.breaks().count() >= MOST_BREAKS) {
            throw new TammarException(
                    "a compact index holds fewer than 2^28 contigs and runs of N or other ambiguity codes; leave out --compact");
        }
        long[] sampledAndRuns = new long[2];
        ContigRange.whole(text).forEachBaseRun((from, to) -> {
            sampledAndRuns[0] += (to - 1) / SuffixSample.SPACING - from / SuffixSample.SPACING;
            sampledAndRuns[1]++;
        });
        long suffixes = text.countBases();
        return Map.of(
                Section.BWT_BLOCKS, (suffixes / Bwt.BLOCK_RANKS + 1) * Bwt.BLOCK_WORDS * Long.BYTES,
                Section.BWT_SUPERBLOCKS, ((suffixes >>> Bwt.SUPERBLOCK_BITS) + 1) * 4 * Integer.BYTES,
                Section.BWT_TOTALS, (long) Bwt.TOTALS * Integer.BYTES,
                Section.RUN_RANKS, sampledAndRuns[1] * Integer.BYTES,
                Section.RUN_POSITIONS, sampledAndRuns[1] * Integer.BYTES,
                Section.SUFFIX_SAMPLE,
                        SuffixSample.wordsFor(sampledAndRuns[0], SuffixSample.widthFor(text.length())) * Long.BYTES);
    }

    /**
     * Recodes each position as its BWT base and flags. This misses the cache, so it is done here, on the sorting
     * threads.
     */
    @Override
    public void put(long firstRank, int[] suffixes, int count) {
        Breaks breaks = text.breaks();
        for (int i = 0; i < count; i++) {
            long position = Integer.toUnsignedLong(suffixes[i]);
            if (position == 0 || (breaks.isNear(position - 1) && !text.isBase(position - 1))) {
                suffixes[i] = BwtPieces.codeOfRunStart(breaks, position);
            } else {
                suffixes[i] = BwtPieces.codeAfterBase(position, text.base(position - 1));
            }
        }
    }

    @Override
    public void append(int[] codes, int count) {
        if (scratch.length < BwtPieces.mostInts(1, count, count)) {
            scratch = BwtCollector.newScratch(2 * count);
        }
        BwtPieces.pack(rank, codes, count, scratch);
        addPacked(scratch, count);
    }

    /** Adds the next {@code count} suffixes, which are packed as {@link BwtPieces}. */
    void addPacked(int[] packed, int count) {
        for (int left = count, at = 0; left > 0; ) {
            int size = BwtPieces.partSize(rank, left);
            at = addPart(packed, at, size);
            left -= size;
        }
    }

    /** Adds the part of {@code size} suffixes that starts at {@code packed[at]}, and returns where the next starts. */
    private int addPart(int[] packed, int at, int size) {
        long marks = BwtPieces.word(packed, at, 2);
        int next = at + BwtPieces.PART_INTS;
        for (long kept = marks; kept != 0; kept &= kept - 1) {
            int code = packed[next++];
            if ((code & BwtPieces.STARTS_RUN) == 0) {
                addSample(code >>> BwtPieces.FLAG_BITS);
            } else {
                addRun(rank + Long.numberOfTrailingZeros(kept), code >>> BwtPieces.FLAG_BITS);
                marks ^= Long.lowestOneBit(kept);
            }
        }
        int half = (int) (rank / Long.SIZE % 2);
        block[Bwt.LOW_BITS + half] |= BwtPieces.word(packed, at, 0) << rank;
        block[Bwt.HIGH_BITS + half] |= BwtPieces.word(packed, at, 1) << rank;
        block[Bwt.MARKS + half] |= marks << rank;
        rank += size;
        if (rank % Bwt.BLOCK_RANKS == 0) {
            endBlock();
        }
        return next;
    }

    private void addSample(long value) {
        pending |= value << pendingBits;
        pendingBits += width;
        if (pendingBits >= Long.SIZE) {
            sample.addWord(pending);
            pendingBits -= Long.SIZE;
            pending = value >>> (width - pendingBits);
        }
    }

    private void addRun(long itsRank, long nextBreak) {
        long position = nextBreak == 0 ? 0 : text.breaks().ends().get(nextBreak - 1);
        runRanks.addInt((int) itsRank);
        runPositions.addInt((int) position);
        runs++;
    }

    private void endBlock() {
        if ((rank - Bwt.BLOCK_RANKS) % (1 << Bwt.SUPERBLOCK_BITS) == 0) {
            for (int base = 0; base < 4; base++) {
                superblock[base] = (int) counts[base];
                superblocks.addInt(superblock[base]);
            }
        }
        countHalf(0);
        for (int base = 0; base < 4; base++) {
            block[Bwt.BASE_COUNTS] |=
                    (counts[base] - Integer.toUnsignedLong(superblock[base])) << (Bwt.SUPERBLOCK_BITS * base);
        }
        block[Bwt.OTHER_COUNTS] =
                sampled | (runsBeforeBlock << Integer.SIZE) | (runs > runsBeforeBlock ? Bwt.HAS_RUN_START : 0);
        countHalf(1);
        counts[0] -= runs - runsBeforeBlock;
        runsBeforeBlock = runs;
        for (long word : block) {
            blocks.addWord(word);
        }
        Arrays.fill(block, 0);
    }

    private void countHalf(int half) {
        long low = block[Bwt.LOW_BITS + half];
        long high = block[Bwt.HIGH_BITS + half];
        counts[0] += Long.bitCount(~low & ~high);
        counts[1] += Long.bitCount(low & ~high);
        counts[2] += Long.bitCount(~low & high);
        counts[3] += Long.bitCount(low & high);
        sampled += Long.bitCount(block[Bwt.MARKS + half]);
    }

    /**
     * Writes the last block, padded with A, and the totals. That block exists even if it is empty, so that the rank
     * just past the last suffix has counts too.
     */
    public void finish() {
        long padding = Bwt.BLOCK_RANKS - rank % Bwt.BLOCK_RANKS;
        rank += padding;
        endBlock();
        counts[0] -= padding;
        sample.addWord(pending);
        sample.addWord(0);
        List.of(blocks, superblocks, sample, runRanks, runPositions).forEach(SectionStream::flush);
        int[] totals = new int[Bwt.TOTALS];
        ContigRange.whole(text).forEachBaseRun((_, to) -> totals[4 + text.base(to - 1)]++);
        for (int base = 0; base < 4; base++) {
            totals[base] = (int) counts[base] + totals[4 + base];
        }
        writer.put(Section.BWT_TOTALS, 0, totals, totals.length);
    }

    /** Buffers the values of one section, and writes them in order. */
    private static final class SectionStream {
        private final ImageWriter writer;
        private final Section section;
        private final int[] values = new int[1 << 14];
        private int size;
        private long flushed;

        SectionStream(ImageWriter writer, Section section) {
            this.writer = writer;
            this.section = section;
        }

        void addWord(long word) {
            addInt((int) word);
            addInt((int) (word >>> Integer.SIZE));
        }

        void addInt(int value) {
            values[size++] = value;
            if (size == values.length) {
                flush();
            }
        }

        void flush() {
            writer.put(section, flushed, values, size);
            flushed += size;
            size = 0;
        }
    }
}
