package dev.tammar.mapper.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tammar.mapper.internal.pair.InsertSizes;
import dev.tammar.mapper.internal.settings.MapperOptions;
import dev.tammar.testkit.Dna;
import dev.tammar.testkit.SequenceBuilder;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A read that ends in a large family of repeats has seeds that cannot be verified. It must still get its gaps. */
class RepeatFamilyTest {
    private static final String ELEMENT = new SequenceBuilder(1).random(100).build();
    private static final InsertSizes INSERTS = InsertSizes.given(500, 30);
    private static final int LOCI = 20;

    private static String locus(int number) {
        return new SequenceBuilder(100 + number)
                .random(700)
                .append(ELEMENT)
                .random(50)
                .build();
    }

    /** 150 bases of the locus's own and then the element, with a deletion that costs too much for a cheap trial. */
    private static String gappedRead(String locus) {
        return locus.substring(510, 620) + locus.substring(660, 800);
    }

    /** The reverse strand is blocked. The forward one is proved by the two seeds that hold the gaps, and has more. */
    @Test
    void aBlockedReadTriesTheSeedsThatItsOtherStrandDidNotNeed() {
        String reverse = Dna.reverseComplement(ELEMENT);
        SequenceBuilder satellite = new SequenceBuilder(3);
        for (int copy = 0; copy < 3000; copy++) {
            satellite.append(reverse.substring(0, 88)).append("NNNN");
        }
        String mismatched = reverse.substring(0, 40) + "N" + reverse.substring(41);
        String gapped = ELEMENT.substring(0, 19) + "N" + ELEMENT.substring(19, 53) + "N" + ELEMENT.substring(53);
        try (Mappings mappings = new Mappings(List.of(gapped, mismatched, satellite.build()))) {
            MapperOptions dearMismatches = Mappings.withMismatch(14);
            Mappings.Row row =
                    mappings.singles(dearMismatches, List.of(ELEMENT)).getFirst();
            assertEquals(List.of(0, 100 - 2 * 7), List.of(row.contig(), row.scoreWithClips()), row.toString());
        }
    }

    @ParameterizedTest(name = "{0} copies of each locus")
    @ValueSource(ints = {1, 2})
    void everyCopyGetsItsGap(int copies) {
        SequenceBuilder genome = new SequenceBuilder(2);
        for (int copy = 0; copy < 3000; copy++) {
            genome.append(ELEMENT).random(20);
        }
        List<String> reads = new ArrayList<>();
        for (int number = 0; number < LOCI; number++) {
            genome.repeat(locus(number), copies);
            reads.add(gappedRead(locus(number)));
            reads.add(locus(number).substring(300, 450));
        }
        try (Mappings mappings = new Mappings(List.of(genome.build()))) {
            for (int i = 0; i < reads.size(); i += 2) {
                String read = reads.get(i);
                List<String> pair = List.of(Dna.reverseComplement(read), reads.get(i + 1));
                for (Mappings.Row row : List.of(
                        mappings.single(read), mappings.pairs(INSERTS, pair).getFirst())) {
                    assertEquals(read.length() - 6 - 40, row.scoreWithClips(), row.toString());
                    assertEquals(copies == 1, row.mapq() > 0, row.toString());
                }
            }
        }
    }
}
