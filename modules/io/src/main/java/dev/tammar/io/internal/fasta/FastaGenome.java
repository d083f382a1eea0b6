package dev.tammar.io.internal.fasta;

import dev.tammar.core.Progress;
import dev.tammar.core.TammarException;
import dev.tammar.core.internal.text.TextBuilder;
import dev.tammar.io.internal.input.Input;

/** Feeds the sequences of a file to a {@link TextBuilder} as one genome. */
public final class FastaGenome {
    private static final int NAMED_EMPTY_CONTIGS = 10;

    private FastaGenome() {}

    /** Reads the input to its end, and warns of empty contigs. A file with no sequence at all is refused. */
    public static void read(Input input, String genomeName, TextBuilder text, Progress progress) {
        long lengthBefore = text.length();
        readMaybeEmpty(input, genomeName, text, progress);
        if (text.length() == lengthBefore) {
            throw input.error("it holds no sequence; check the step that made it");
        }
    }

    public static void readMaybeEmpty(Input input, String genomeName, TextBuilder text, Progress progress) {
        SequenceReader fasta = SequenceReader.ofGenome(input);
        byte[] letters = new byte[1 << 14];
        long emptyContigs = 0;
        text.startGenome(genomeName);
        text.expect(Math.max(input.size(), 0));
        while (fasta.nextRecord()) {
            String name = fasta.name();
            if (!readContig(fasta, name, letters, text) && ++emptyContigs <= NAMED_EMPTY_CONTIGS) {
                progress.warn(input.name() + ": contig " + name + " is empty and is left out");
            }
        }
        if (emptyContigs > NAMED_EMPTY_CONTIGS) {
            progress.warn(
                    input.name() + ": " + (emptyContigs - NAMED_EMPTY_CONTIGS) + " more empty contigs are left out");
        }
        fasta.reportEnd(progress);
    }

    private static boolean readContig(SequenceReader fasta, String name, byte[] letters, TextBuilder text) {
        fasta.readInto(text, letters);
        try {
            return text.endContig(name);
        } catch (TammarException e) {
            throw fasta.error(String.valueOf(e.getMessage()));
        }
    }
}
