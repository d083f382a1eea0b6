package dev.tammar.api.fuzz;

import java.util.List;

/** The fuzz target for GFF. If a file is accepted, the result must include every line that consists only of bases. */
public final class GffFuzzer {
    private GffFuzzer() {}

    static List<byte[]> seeds() {
        return Parsing.seeds(
                "##gff-version 3\n##sequence-region a 1 12\na\tx\tCDS\t1\t9\t.\t+\t0\tID=a\n##FASTA\n>a\nACGTACGT\nGGNT\n>b\nttgacc\n",
                "##gff-version 3\n>a x\nACGT\nGGCCAT\n##gff-version 3\n###\n>b\nTTTGA\n");
    }

    public static void fuzzerTestOneInput(byte[] data) {
        String found = Parsing.check(data, FastaFuzzer::parse);
        String text = Parsing.plainText(data);
        if (text.startsWith("##gff") && !found.equals(Parsing.REFUSED)) {
            text.lines()
                    .filter(line -> line.matches("(?i)[ACGTN]+"))
                    .forEach(line -> Parsing.assertHasLetters(found, line));
        }
    }
}
