package dev.tammar.mapper.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tammar.core.internal.batch.SamFlags;
import dev.tammar.mapper.internal.pair.InsertSizes;
import dev.tammar.mapper.internal.settings.MapperOptions;
import dev.tammar.testkit.Dna;
import dev.tammar.testkit.SequenceBuilder;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Pairs whose mates cover the same bases, in a library of far longer inserts. */
class ShortFragmentsTest {
    private static final int READ_LENGTH = 150;
    private static final String GENOME = new SequenceBuilder(1).random(60_000).build();
    private static final String PLASMID = new SequenceBuilder(2).random(3000).build();
    private static final String ADAPTER =
            new SequenceBuilder(5).random(READ_LENGTH).build();
    private static final String STRETCH = GENOME.substring(1000, 1090);
    private static final String FOLD = Dna.reverseComplement(GENOME.substring(800, 840));
    private static final InsertSizes INSERTS = InsertSizes.given(400, 30);
    private static final Mappings MAPPINGS = new Mappings(List.of(GENOME, PLASMID));

    @AfterAll
    static void close() {
        MAPPINGS.close();
    }

    /** Both ends of a fragment, which run on into a tail where it is shorter than they are. */
    private static List<String> endsOf(String fragment, String tail) {
        return Stream.of(fragment, Dna.reverseComplement(fragment))
                .map(strand -> (strand + tail + ADAPTER).substring(0, READ_LENGTH))
                .toList();
    }

    /** For each record of a pair: P if it is proper, and S if supplementary. */
    private static String kindsOf(List<String> mates) {
        return kindsOf(MAPPINGS, mates);
    }

    private static String kindsOf(Mappings mappings, List<String> mates) {
        return mappings.map(MapperOptions.DEFAULTS, INSERTS, Mappings.batch(mates, true)).stream()
                .map(row -> (row.has(SamFlags.PROPER_PAIR) ? "P" : "-") + (row.has(SamFlags.SUPPLEMENTARY) ? "S" : ""))
                .collect(Collectors.joining(" "));
    }

    @ParameterizedTest(name = "after {0} foreign bases")
    @ValueSource(ints = {0, 8, 40})
    void aFragmentShorterThanItsReadsIsProper(int foreign) {
        String barcode = new SequenceBuilder(6).random(foreign).build();
        for (int size = 35; size <= READ_LENGTH - foreign; size += 5) {
            assertEquals("P P", kindsOf(endsOf(barcode + GENOME.substring(1000, 1000 + size), "")), size + " bases");
        }
    }

    /** The tail is on the other strand for one mate, and on its own strand for the other. */
    @ParameterizedTest(name = "after {0} foreign bases")
    @ValueSource(ints = {0, 8})
    void aTailThatMapsLeavesItProper(int foreign) {
        String barcode = new SequenceBuilder(6).random(foreign).build();
        assertEquals("P PS P PS", kindsOf(endsOf(barcode + STRETCH, FOLD)));
    }

    @Test
    void aMateThatStartsBadlyDoesNotBringTheTailIntoTheFragment() {
        for (UnaryOperator<String> strand : List.<UnaryOperator<String>>of(same -> same, Dna::reverseComplement)) {
            List<String> mates = endsOf(strand.apply(STRETCH), strand.apply(FOLD));
            String startsBadly = "N".repeat(30) + mates.get(1).substring(30);
            assertEquals("P PS P PS", kindsOf(List.of(mates.get(0), startsBadly)));
        }
    }

    /** The name of a pair decides which copy its parts go to. */
    @Test
    void aPartThatFitsEitherStrandLeavesItProper() {
        String repeat = PLASMID.substring(0, 800);
        String genome = GENOME.substring(0, 5000) + repeat + GENOME.substring(5000) + Dna.reverseComplement(repeat);
        List<String> mates = endsOf(STRETCH + repeat.substring(100, 145), "");
        List<String> reads =
                Collections.nCopies(20, mates).stream().flatMap(List::stream).toList();
        try (Mappings mappings = new Mappings(List.of(genome))) {
            assertEquals(String.join(" ", Collections.nCopies(reads.size(), "P PS")), kindsOf(mappings, reads));
        }
    }

    @Test
    void aFragmentAcrossADeletionIsProper() {
        assertEquals("P PS P PS", kindsOf(endsOf(STRETCH + GENOME.substring(1240, 1280), "")));
    }

    @Test
    void aFragmentAcrossTheOriginOfACircleIsProper() {
        assertEquals("P PS P PS", kindsOf(endsOf(PLASMID.substring(2910) + PLASMID.substring(0, 40), "")));
    }

    @Test
    void aFragmentAcrossTwoContigsIsProperWhicheverWayTheyRun() {
        for (String next : List.of(PLASMID, Dna.reverseComplement(PLASMID))) {
            assertEquals("P PS P PS", kindsOf(endsOf(GENOME.substring(59_910) + next.substring(0, 40), "")));
        }
    }

    /** A hairpin that was copied in library preparation is a fragment like any other chimera. */
    @Test
    void aFragmentThatFoldsBackIsProperAndSplit() {
        assertEquals("P PS P PS", kindsOf(endsOf(FOLD + STRETCH, "")));
        assertEquals("P PS P PS", kindsOf(endsOf(STRETCH + FOLD, "")));
        assertEquals("P PS P", kindsOf(endsOf(FOLD + GENOME.substring(1000, 1400), "")));
    }
}
