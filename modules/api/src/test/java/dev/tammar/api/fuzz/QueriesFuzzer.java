package dev.tammar.api.fuzz;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.core.Progress;
import dev.tammar.core.internal.batch.ReadBatch;
import dev.tammar.io.internal.input.Input;
import dev.tammar.io.internal.queries.ChosenColumns;
import dev.tammar.io.internal.queries.QueryReader;
import dev.tammar.io.internal.queries.Skips;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The fuzz target for queries as a table, as lines or as FASTA. If a file is accepted, every long run of bases in it
 * must become a query or get a warning.
 */
public final class QueriesFuzzer {
    private static final Pattern RUN_OF_BASES = Pattern.compile("[ACGT]{14,}");

    private QueriesFuzzer() {}

    static List<byte[]> seeds() {
        return Parsing.seeds(
                "Order 12\n\nName,Forward,Reverse,Tm\n\"a, \"\"b\"\"\",5'-ACG TAC GTA-3',acguacguRY,60.1\nc,-,/5Phos/A*C*GTACGTA,\n",
                "\uFEFFsep=;\r\n;ACGTACGTAC;\"two\r\nlines\"\r\n;;\r\n@x;3′-TTGACCAGGA-5′;é\r\n",
                "id\tsequence\n1\tACGTACGTACGTACGTNN\n2\tn/a\n",
                "p1  ACGTACGTAC\np2 | GGATTACAGG\n",
                "id,3'-5'\na,Fwd GGATTACAGGTTGACCN3\nb,(FAM)TTGACCAGGATTCCGA(A/G)IT\nc,CACC-GATGCAAACCCTAGGA\n",
                "/g\nNNNNNNNNNNNNNNNNNGG 1 1\nGATGCAAACCCTAGGANNN 3 a\nTTGACCAGGATTCCGANNN 3\n",
                ">a\nGATGCAAACCCTAGGA\n>b\n(CA)3TTGACCAGGATTCCGAdTdT\n",
                "ACGTAC\n5' acg-tac 3'\n",
                ">a note\n1 acgt-ac\n;comment\n>\nNX.\n");
    }

    public static void fuzzerTestOneInput(byte[] data) {
        List<String> told = new ArrayList<>();
        String found = Parsing.check(data, input -> parse(input, Parsing.listener(told)));
        List<String> lines = Parsing.plainText(data).lines().toList();
        // Skip files with quotes, whose cells may span lines. The first line is skipped below, as a header or title may
        // hold anything.
        if (found.equals(Parsing.REFUSED) || lines.stream().anyMatch(line -> line.contains("\""))) {
            return;
        }
        for (int line = 1; line < lines.size(); line++) {
            Matcher run = RUN_OF_BASES.matcher(lines.get(line));
            // In FASTA, one bad line skips the whole record, so the warning need not name this line.
            String place = lines.getFirst().startsWith(">") ? ".* is skipped.*" : ".*line " + (line + 1) + "\\b.*";
            if (!lines.get(line).matches("(?s)\\W*[>;].*") && run.find()) {
                assertTrue(
                        found.contains(run.group())
                                || found.contains(new StringBuilder(run.group()).reverse())
                                || told.stream().anyMatch(message -> message.matches("(?s)" + place)),
                        lines.get(line));
            }
        }
    }

    private static String parse(Input input, Progress progress) {
        StringBuilder found = new StringBuilder();
        QueryReader reader = QueryReader.of(input, ChosenColumns.NONE, null, new Skips("in", progress), progress);
        for (ReadBatch batch = new ReadBatch(); reader.fill(batch); batch.clear()) {
            for (int row = 0; row < batch.size(); row++) {
                String letters = batch.bases().text(row);
                assertTrue(letters.matches("[ACGTRYKMSWBDHVN]*"), letters);
                assertTrue(letters.isEmpty() || batch.names().length(row) > 0, letters);
                found.append(batch.names().text(row))
                        .append('\n')
                        .append(letters)
                        .append('\n');
            }
        }
        return found.toString();
    }
}
