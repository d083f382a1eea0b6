package dev.tammar.api.fuzz;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.core.Progress;
import dev.tammar.io.internal.input.Input;
import dev.tammar.io.internal.queries.Query;
import dev.tammar.io.internal.queries.QueryReader;
import java.util.List;

/** Queries, as a table, as lines or as FASTA. */
public final class QueriesFuzzer {
    private QueriesFuzzer() {}

    static List<byte[]> seeds() {
        return Parsing.seeds(
                "Order 12\n\nName,Forward,Reverse,Tm\n\"a, \"\"b\"\"\",5'-ACG TAC GTA-3',acguacguRY,60.1\nc,-,/5Phos/A*C*GTACGTA,\n",
                "\uFEFFsep=;\r\n;ACGTACGTAC;\"two\r\nlines\"\r\n;;\r\n@x;3′-TTGACCAGGA-5′;é\r\n",
                "id\tsequence\n1\tACGTACGTACGTACGTNN\n2\tn/a\n",
                "p1  ACGTACGTAC\np2 | GGATTACAGG\n",
                "ACGTAC\n5' acg-tac 3'\n",
                ">a note\n1 acgt-ac\n;comment\n>\nNX.\n");
    }

    public static void fuzzerTestOneInput(byte[] data) {
        Parsing.check(data, QueriesFuzzer::parse);
    }

    private static String parse(Input input) {
        StringBuilder found = new StringBuilder();
        QueryReader reader = QueryReader.of(input, Progress.NONE);
        for (Query query = new Query(); reader.next(query); ) {
            String letters = query.letters.toString();
            assertTrue(letters.matches("[ACGTRYKMSWBDHVN]*"), letters);
            assertTrue(letters.isEmpty() || query.name.size() > 0, letters);
            found.append(query.name).append('\n').append(letters).append('\n');
        }
        return found.toString();
    }
}
