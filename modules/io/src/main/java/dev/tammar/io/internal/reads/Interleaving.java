package dev.tammar.io.internal.reads;

import dev.tammar.core.Progress;
import dev.tammar.io.internal.Limits;

/** Pairs neighbours of one name in a single file, looking one record ahead. Any other read stays single. */
final class Interleaving {
    /** Mates that lie apart are told of after so many reads, unless the file ends first. */
    private static final int JUDGED_READS = 1 << 20;

    private static final int LEAST_PAIRED_PERCENT = 10;

    private final RecordCutter file;
    private final MateMarks marks;
    private final Progress progress;
    private RawReads held = new RawReads();
    private RawReads next = new RawReads();
    private long paired;
    private long orphans;
    private boolean judged;

    Interleaving(RecordCutter file, MateMarks marks, Progress progress) {
        this.file = file;
        this.marks = marks;
        this.progress = progress;
    }

    /** The number of records that are cut but not yet in a chunk. */
    int heldRecords() {
        return held.size();
    }

    /** Appends a pair or a single read; false at the end of the file. */
    boolean cut(ReadChunk chunk) {
        if (held.size() == 0 && !file.cut(held)) {
            warnOfMatesApart();
            return false;
        }
        int number = marks.number(held, 0);
        boolean mayHaveMate = number > 0 || (number == MateMarks.UNMARKED && !file.isBam());
        if (file.cut(next) && mayHaveMate && isNextTheMate(number)) {
            boolean swapped = number > 1 && number > marks.number(next, 0);
            chunk.pairStarts.set(chunk.reads.size());
            chunk.reads.addCopy(swapped ? next : held, 0);
            chunk.reads.addCopy(swapped ? held : next, 0);
            next.clear();
            paired += 2;
        } else {
            chunk.reads.addCopy(held, 0);
            orphans += mayHaveMate ? 1 : 0;
        }
        if (paired + orphans >= JUDGED_READS) {
            warnOfMatesApart();
        }
        RawReads spent = held;
        spent.clear();
        held = next;
        next = spent;
        return true;
    }

    private boolean isNextTheMate(int number) {
        int other = marks.number(next, 0);
        return other != 0 && (number == MateMarks.UNMARKED || number != other) && marks.haveOneName(held, 0, next, 0);
    }

    private void warnOfMatesApart() {
        if (!judged && 100 * paired < LEAST_PAIRED_PERCENT * (paired + orphans)) {
            progress.warn(
                    file.input.name() + ": only " + Limits.format(paired) + " of " + Limits.format(paired + orphans)
                            + " paired reads have their mate beside them, and the rest are taken as single; "
                            + (file.isBam()
                                    ? "collate them with samtools collate -O"
                                    : "give the mates as two files, or collate them with seqkit sort -n"));
        }
        judged = true;
    }
}
