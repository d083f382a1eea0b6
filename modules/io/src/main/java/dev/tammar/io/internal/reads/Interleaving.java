package dev.tammar.io.internal.reads;

/** Pairs neighbours of one name in a single file, looking one record ahead. Any other read stays single. */
final class Interleaving {
    private final RecordCutter file;
    private RawReads held = new RawReads();
    private RawReads next = new RawReads();

    Interleaving(RecordCutter file) {
        this.file = file;
    }

    /** The number of records that are cut but not yet in a chunk. */
    int heldRecords() {
        return held.size();
    }

    /** Appends a pair or a single read; false at the end of the file. */
    boolean cut(ReadChunk chunk) {
        if (held.size() == 0 && !file.cut(held)) {
            return false;
        }
        if (file.cut(next) && areMates()) {
            boolean swapped = held.mateNumber(0) == 2;
            chunk.pairStarts.set(chunk.reads.size());
            chunk.reads.addCopy(swapped ? next : held, 0);
            chunk.reads.addCopy(swapped ? held : next, 0);
            next.clear();
        } else {
            chunk.reads.addCopy(held, 0);
        }
        RawReads spent = held;
        spent.clear();
        held = next;
        next = spent;
        return true;
    }

    private boolean areMates() {
        int number = held.mateNumber(0);
        boolean numbersFit = number == 0 ? !file.isBam() : number != next.mateNumber(0);
        return numbersFit && held.hasSameName(0, next, 0);
    }
}
