package dev.tammar.io.internal.fasta;

import dev.tammar.io.internal.input.Input;

/** Reads the records of a FASTA file. */
public final class FastaReader extends SequenceReader {
    /** Creates a reader for an input whose {@link FileKind} is FASTA or blank. */
    public FastaReader(Input input) {
        super(input, ">");
    }

    @Override
    public boolean nextRecord() {
        if (hasRecord()) {
            skipLetters();
        } else if (read(new byte[1], 0, 1) > 0) {
            throw lineError("text before the first > line; add a line such as >name above it");
        }
        return readTitle();
    }
}
