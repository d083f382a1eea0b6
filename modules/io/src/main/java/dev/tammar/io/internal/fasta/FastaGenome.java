package dev.tammar.io.internal.fasta;

import dev.tammar.core.Progress;
import dev.tammar.core.TammarException;
import dev.tammar.core.internal.text.TextBuilder;
import dev.tammar.io.internal.input.Input;

/** Feeds a FASTA file to a {@link TextBuilder} as one genome. */
public final class FastaGenome {
    private static final int NAMED_EMPTY_CONTIGS = 10;

    private FastaGenome() {}

    /** Reads the input to its end, and warns of empty contigs. A file with no sequence at all is refused. */
    public static void read(Input input, String genomeName, TextBuilder text, Progress progress) {
        FastaReader fasta = new FastaReader(input);
        byte[] letters = new byte[1 << 14];
        long lengthBefore = text.length();
        long emptyContigs = 0;
        text.startGenome(genomeName);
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
        if (text.length() == lengthBefore) {
            throw input.error("it holds no sequence; check the step that made it");
        }
    }

    private static boolean readContig(FastaReader fasta, String name, byte[] letters, TextBuilder text) {
        while (true) {
            int count = fasta.read(letters, 0, letters.length);
            try {
                text.append(letters, 0, count);
                if (count < letters.length) {
                    return text.endContig(name);
                }
            } catch (TammarException e) {
                throw fasta.error(String.valueOf(e.getMessage()));
            }
        }
    }
}
