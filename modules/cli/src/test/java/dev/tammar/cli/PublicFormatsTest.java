package dev.tammar.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.SharedFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Maps the public sample files of FASTA and FASTQ, and checks the SAM or the error that each gives. */
class PublicFormatsTest {
    /** The Phred+64 files that could also be Phred+33, because their qualities are low or their reads are long. */
    private static final List<String> SCALE_IN_DOUBT =
            List.of("solexa_example.fastq", "longreads_as_illumina.fastq", "longreads_as_solexa.fastq");

    @TempDir
    Path folder;

    @Test
    void validFilesComeOutWholeAndOthersAreRefused() throws IOException {
        Path table = SharedFiles.require("formats/EXPECTED.tsv");
        Path genome = Inputs.write(folder.resolve("g.fa"), Calls.GENOME);
        Cli.ok("index", genome);
        List<String> rows = Files.readAllLines(table);
        assertTrue(rows.size() > 80);
        for (String row : rows.subList(1, rows.size())) {
            String[] cells = row.split("\t", -1);
            Path file = table.resolveSibling(cells[0]);
            if (cells[2].equals("protein") || cells[2].equals("invalid")) {
                String cause = cells[2].equals("protein") ? "protein" : cells[0];
                Cli.assertFails(1, cause, "map", genome, file);
                Cli.assertFails(1, cause, "search", genome, "--queries", file);
                Cli.assertFails(1, cause, "index", file, "-o", folder.resolve("out"));
            } else {
                List<String> scale = SCALE_IN_DOUBT.contains(cells[0]) ? List.of("--phred64") : List.of();
                if (!scale.isEmpty()) {
                    Cli.assertFails(1, "--phred64 or --phred33", "map", genome, file);
                }
                List<String> reads = basesOf(Cli.output("map", genome, file, scale));
                assertEquals(
                        cells[3] + " " + cells[4],
                        reads.size() + " " + String.join("", reads).length(),
                        row);
            }
        }
    }

    private static List<String> basesOf(String sam) {
        return sam.lines()
                .filter(line -> !line.startsWith("@"))
                .map(line -> line.split("\t", -1)[9].replace("*", ""))
                .toList();
    }
}
