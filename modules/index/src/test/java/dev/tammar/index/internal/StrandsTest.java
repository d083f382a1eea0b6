package dev.tammar.index.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tammar.core.internal.text.ContigRange;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.testkit.Dna;
import dev.tammar.testkit.Flat;
import dev.tammar.testkit.NastyTexts;
import dev.tammar.testkit.index.Fixtures;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StrandsTest {
    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8})
    void eachContigIsFollowedByItsOtherStrand(long seed) {
        List<String> contigs = NastyTexts.random(seed).stream()
                .filter(contig -> !contig.isEmpty())
                .toList();
        List<String> expected = contigs.stream()
                .flatMap(contig -> Stream.of(contig, Dna.reverseComplement(contig)))
                .map(strand -> strand.replaceAll("[^ACGT]", "N"))
                .toList();
        try (PackedText source = Fixtures.text(List.of(List.of("GANT"), contigs));
                PackedText wanted = Fixtures.text(List.of(expected));
                Strands strands = new Strands(
                        new ContigRange(source, 1, 1 + contigs.size()), Strands.Second.REVERSE_COMPLEMENT)) {
            PackedText text = strands.text();
            assertEquals(
                    Flat.of(expected),
                    text.letters(0, text.length()).replace('\0', Flat.SEPARATOR).replaceAll("[^ACGT$]", "N"));
            assertEquals(-1, wanted.words().segment().mismatch(text.words().segment()));
        }
    }
}
