package dev.tammar.io.internal.reads;

import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.io.internal.Limits;
import dev.tammar.io.internal.fasta.FastaReader;
import dev.tammar.io.internal.input.Input;

/** Reads the records of a FASTA file as reads without qualities. */
final class FastaCutter extends RecordCutter {
    private static final int STEP = 1 << 12;

    private final FastaReader fasta;

    FastaCutter(Input input) {
        super(input);
        this.fasta = new FastaReader(input);
    }

    @Override
    boolean cutFields(RawReads target) {
        if (!fasta.nextRecord()) {
            return false;
        }
        target.titles.bytes().add(fasta.title().array(), 0, fasta.title().size());
        ByteList bases = target.bases.bytes();
        int start = bases.size();
        for (int count = STEP; count == STEP; ) {
            count = fasta.read(bases.reserve(STEP), bases.size(), bases.size() + STEP);
            bases.setSize(bases.size() + count);
            if (bases.size() - start > Limits.READ_BASES) {
                throw tooLong();
            }
        }
        return true;
    }
}
