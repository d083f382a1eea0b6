package dev.tammar.api.fuzz;

import java.util.List;
import java.util.regex.Pattern;

/**
 * The fuzz target for GenBank. If a file is accepted, the result must have every letter between each ORIGIN and its
 * {@code //}.
 */
public final class GenBankFuzzer {
    private static final Pattern SEQUENCE = Pattern.compile("(?ms)^ORIGIN[^\n]*$(.*?)^[^A-Za-z\n]*//");

    private GenBankFuzzer() {}

    static List<byte[]> seeds() {
        return Parsing.seeds(
                """
                LOCUS       NC_1 14 bp DNA circular
                VERSION     NC_1.2
                ORIGIN
                        1 acgtacgtac ggnu
                //
                LOCUS       NODE_2_cov_1.56 bp DNA
                FEATURES
                     source          1..6
                ORIGIN
                        1 ttgacc
                //
                """, "LOCUS a\nORIGIN\n1 acgt\n//\n\nLOCUS b\nCOMMENT x\n     ORIGIN\nORIGIN\n1 ggcc\n5 at\n//\n");
    }

    public static void fuzzerTestOneInput(byte[] data) {
        String found = Parsing.check(data, FastaFuzzer::parse);
        String text = Parsing.plainText(data);
        if (text.startsWith("LOCUS ") && !found.equals(Parsing.REFUSED)) {
            SEQUENCE.matcher(text).results().forEach(record -> Parsing.assertHasLetters(found, record.group(1)));
        }
    }
}
