package dev.tammar.compare.internal.job.markers;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.compare.internal.job.Genome;
import dev.tammar.compare.internal.job.Genomes;
import dev.tammar.core.TammarException;
import dev.tammar.core.internal.text.ContigRange;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.core.internal.text.TextBuilder;
import dev.tammar.testkit.Dna;
import dev.tammar.testkit.SequenceBuilder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class WholeCopiesTest {
    private static String random(long seed, int length) {
        return new SequenceBuilder(seed).random(length).build();
    }

    private static PackedText text(String genome, String... records) {
        try (TextBuilder builder = new TextBuilder()) {
            builder.startGenome(genome);
            for (int record = 0; record < records.length; record++) {
                builder.append(records[record].getBytes(StandardCharsets.US_ASCII), 0, records[record].length());
                builder.endContig("r" + record);
            }
            return builder.build();
        }
    }

    private static void check(String... records) {
        try (PackedText text = text("file", records)) {
            WholeCopies.refuse(new Genome("file", ContigRange.whole(text)));
        }
    }

    @Test
    void refusesCopiesOnEitherStrandWithDifferencesAndNs() {
        String genome = random(1, 12_000);
        StringBuilder other = new StringBuilder(genome.substring(300)).replace(4000, 7000, "N".repeat(3000));
        for (int position = 0; position < 4000; position += 50) {
            other.setCharAt(position, 'A');
        }
        TammarException refusal =
                assertThrows(TammarException.class, () -> check(genome, Dna.reverseComplement(other.toString())));
        assertTrue(String.valueOf(refusal.getMessage()).contains("--by-contig"));
    }

    @Test
    void acceptsSegmentsAndARepeatedPlasmid() {
        String plasmid = random(2, 5000);
        String element = random(3, 1000);
        assertDoesNotThrow(() -> check(random(4, 60_000), plasmid, plasmid));
        assertDoesNotThrow(() -> check(random(5, 8000) + element, element + random(6, 8000)));
    }

    @Test
    void recordsAreNamedAfterTheirFilesOnlyIfNamesClash() {
        try (PackedText first = text("a", "ACGT", "GGNCC");
                PackedText second = text("b", "TTT")) {
            assertEquals(List.of("r0 ACGT", "r1 GGNCC"), describe(Genomes.ofRecords(List.of(first))));
            assertEquals(
                    List.of("a#r0 ACGT", "a#r1 GGNCC", "b#r0 TTT"),
                    describe(Genomes.ofRecords(List.of(first, second))));
        }
    }

    private static List<String> describe(Genomes genomes) {
        List<String> all = new ArrayList<>();
        genomes.forEach(genome -> {
            PackedText text = genome.letters().text();
            all.add(genome.name() + " " + text.letters(0, text.length() - 1));
        });
        return all;
    }
}
