package dev.tammar.io.internal.reads;

import dev.tammar.core.Progress;
import dev.tammar.io.internal.Limits;
import org.jspecify.annotations.Nullable;

/**
 * Pairs the reads of an interleaved file: two consecutive records with the same name are mates. Any other read stays
 * single, and the file is refused if its mate turns up elsewhere. A BAM or CRAM goes through {@link Collator} first,
 * unless its header says that it is grouped by name.
 */
final class Interleaving implements AutoCloseable {
    private static final int LEAST_PAIRED_PERCENT = 10;
    private static final int ORPHAN_SLOTS = 1 << 18;

    /**
     * The low bits of an entry in {@link #orphanHashes}. They hold the read's mate number plus 2, so that no entry is
     * 0.
     */
    private static final long NUMBER_MASK = 7;

    private final RecordCutter file;
    private final @Nullable Collator collator;
    private final MateMarks marks;
    private final Progress progress;
    private RawReads held = new RawReads();
    private RawReads next = new RawReads();
    private long paired;
    private long orphans;

    /** The number of records that have been put into chunks so far. */
    private long emitted;

    /**
     * A hash table of the names of reads whose mate was not adjacent, to detect mates that lie apart. On a collision
     * the older entry stays, as its mate may be half a file away.
     */
    private long[] orphanHashes = new long[0];

    Interleaving(RecordCutter file, MateMarks marks, ReadOptions options, Progress progress) {
        this.file = file;
        this.collator = file.matesMayBeApart() ? new Collator(file, marks, options) : null;
        this.marks = marks;
        this.progress = progress;
    }

    /**
     * For error messages: given that the last {@code count} records have just been put in a chunk, returns the 1-based
     * number that the first of them has in the file. Returns {@link RawReads#REORDERED} if collating has changed the
     * order.
     */
    long numberOfLast(int count) {
        return collator != null && collator.hasReordered() ? RawReads.REORDERED : emitted - count + 1;
    }

    /** Appends the next pair or single read to {@code chunk}. Returns false at the end of the file. */
    boolean cut(ReadChunk chunk) {
        if (held.size() == 0 && !cutRecord(held)) {
            warnOfMissingMates();
            return false;
        }
        int number = marks.number(held, 0);
        boolean mayHaveMate = number > 0 || (number == MateMarks.UNMARKED && !file.isBam());
        if (cutRecord(next) && mayHaveMate && isNextTheMate(number)) {
            boolean swapped = number > 1 && number > marks.number(next, 0);
            chunk.pairStarts.set(chunk.reads.size());
            chunk.reads.addCopy(swapped ? next : held, 0);
            chunk.reads.addCopy(swapped ? held : next, 0);
            next.clear();
            paired += 2;
            emitted += 2;
        } else {
            if (mayHaveMate) {
                addOrphan(number);
            }
            chunk.reads.addCopy(held, 0);
            emitted++;
        }
        RawReads spent = held;
        spent.clear();
        held = next;
        next = spent;
        return true;
    }

    private boolean cutRecord(RawReads target) {
        boolean more = collator == null ? file.cut(target) : collator.cut(target);
        if (more) {
            marks.moveToEnd(target, 0);
        }
        return more;
    }

    private boolean isNextTheMate(int number) {
        int other = marks.number(next, 0);
        return other != 0 && (number == MateMarks.UNMARKED || number != other) && marks.haveOneName(held, 0, next, 0);
    }

    private void addOrphan(int number) {
        orphans++;
        if (collator != null || held.nameStart(0) == held.wordEnd(0)) {
            return;
        }
        if (orphanHashes.length == 0) {
            orphanHashes = new long[ORPHAN_SLOTS];
        }
        long entry = (marks.hashOfName(held, 0) & ~NUMBER_MASK) | (number + 2);
        int slot = (int) (entry >>> Integer.SIZE) & (ORPHAN_SLOTS - 1);
        long earlier = orphanHashes[slot];
        if (earlier == 0) {
            orphanHashes[slot] = entry;
        } else if (((earlier ^ entry) & ~NUMBER_MASK) == 0 && (earlier != entry || number == MateMarks.UNMARKED)) {
            throw file.error(
                    emitted + 1,
                    "the mate of " + held.word(0) + " is earlier in the file, and not beside it; "
                            + (file.isBam()
                                    ? "the header wrongly says that mates are adjacent, so run the file through samtools collate"
                                    : "give the mates as two files, or collate them with seqkit sort -n"));
        }
    }

    private void warnOfMissingMates() {
        if (100 * paired < LEAST_PAIRED_PERCENT * (paired + orphans)) {
            progress.warn(
                    file.input.name() + ": only " + Limits.format(paired) + " of " + Limits.format(paired + orphans)
                            + " paired reads have their mate in the file, and the rest are taken as single");
        }
    }

    @Override
    public void close() {
        if (collator != null) {
            collator.close();
        }
    }
}
