package dev.tammar.compare.internal.genome;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.Side;
import dev.tammar.core.internal.text.ContigRange;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.index.internal.Index;
import dev.tammar.testkit.Dna;
import dev.tammar.testkit.Evolution;
import dev.tammar.testkit.NastyTexts;
import dev.tammar.testkit.SequenceBuilder;
import dev.tammar.testkit.index.Fixtures;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class GenomeAlignerTest {
    private static final int MIN_LENGTH = 100;
    private static final int SMALL_WINDOW = 5000;

    static LongStream seeds() {
        return LongStream.range(0, 30);
    }

    private static String random(long seed, int length) {
        return new SequenceBuilder(seed).random(length).build();
    }

    private static GenomeAlignment align(List<String> reference, List<String> query, GenomeAligner.Copies copies) {
        try (Index index = Fixtures.index(List.of(reference));
                PackedText text = Fixtures.text(List.of(query))) {
            GenomeAlignment found = new GenomeAligner(index, MIN_LENGTH, copies, SMALL_WINDOW)
                    .align(ContigRange.whole(text), Fixtures.workspace(2));
            for (List<PairwiseAlignment> list : List.of(found.all(), found.bestPerQuery(), found.oneToOne())) {
                list.forEach(alignment -> assertRebuildsTheQuery(alignment, index.text(), text));
            }
            assertDisjoint(Side.QUERY, found.bestPerQuery());
            assertDisjoint(Side.QUERY, found.oneToOne());
            assertDisjoint(Side.REFERENCE, found.oneToOne());
            return found;
        }
    }

    private static GenomeAlignment align(String reference, String query) {
        return align(List.of(reference), List.of(query), GenomeAligner.Copies.NONE);
    }

    private static void assertDisjoint(Side side, List<PairwiseAlignment> alignments) {
        assertEquals(
                alignments.stream().mapToLong(each -> each.length(side)).sum(),
                Ranges.of(side, alignments).size());
    }

    private static void assertRebuildsTheQuery(PairwiseAlignment alignment, PackedText reference, PackedText query) {
        long start = alignment.start(Side.REFERENCE);
        String original = reference.letters(start, alignment.length(Side.REFERENCE));
        String[] columns = original.split("");
        Differences.list(alignment, query, new Differences.Sink() {
            @Override
            public void substitution(long position, byte letter) {
                assertFalse(Dna.matches(original.charAt((int) (position - start)), (char) letter));
                columns[(int) (position - start)] = Character.toString(letter);
            }

            @Override
            public void insertion(long position, byte[] letters) {
                columns[(int) (position - start) - 1] += new String(letters, StandardCharsets.US_ASCII);
            }

            @Override
            public void deletion(long position, int length) {
                Arrays.fill(columns, (int) (position - start), (int) (position - start) + length, "");
            }
        });
        String aligned = query.letters(alignment.start(Side.QUERY), alignment.length(Side.QUERY));
        assertEquals(alignment.isReverse() ? Dna.reverseComplement(aligned) : aligned, String.join("", columns));
        assertFalse((original + aligned).contains("\0"), "it runs from one contig into the next");
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void everyAlignmentIsTrueAmongRepeatsRearrangementsAndOtherLetters(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<String> blocks = new ArrayList<>(NastyTexts.random(seed));
        for (int i = 0; i < 5; i++) {
            blocks.add(random(random.nextLong(), 200 + random.nextInt(4000)));
        }
        blocks.add(random(seed, 1 + random.nextInt(60)).repeat(30));
        blocks.add("N".repeat(1 + random.nextInt(40)));
        Evolution evolution = new Evolution(seed);
        Supplier<String> contig = () -> random.ints(6, 0, blocks.size())
                .mapToObj(blocks::get)
                .map(block -> random.nextInt(3) == 0 ? Dna.reverseComplement(block) : block)
                .map(block -> evolution.diverge(block, 0.01 * (seed % 5), 0.002 * (seed % 3), 1 + (int) seed))
                .collect(Collectors.joining("", "", "A"));

        GenomeAlignment found = align(
                Stream.generate(contig).limit(3).toList(),
                Stream.generate(contig).limit(3).toList(),
                seed % 2 == 0 ? GenomeAligner.Copies.ALL : GenomeAligner.Copies.NONE);

        assertFalse(found.oneToOne().isEmpty());
    }

    @ParameterizedTest(name = "{0} substitutions a base, reverse {1}")
    @CsvSource({"0,false", "0,true", "0.01,true", "0.1,false", "0.1,true"})
    void aDivergedCopyIsOneAlignmentThroughAllWindows(double divergence, boolean reverse) {
        String reference = random(1, 40_000);
        String query = new Evolution(2).diverge(reference, divergence, divergence / 10, 8);

        List<PairwiseAlignment> all =
                align(reference, reverse ? Dna.reverseComplement(query) : query).all();

        assertEquals(1, all.size());
        assertEquals(reverse, all.getFirst().isReverse());
        assertTrue(all.getFirst().length(Side.QUERY) > query.length() - 20);
    }

    @Test
    void aRepeatBetweenTwoBlocksGoesToTheCopyThatMatchesIt() {
        String repeat = random(1, 1000);
        String paralog = new SequenceBuilder(2).mutated(repeat, 20).build();
        String longBlock = random(3, 4000);
        String shortBlock = random(4, 500);

        GenomeAlignment found =
                align(longBlock + paralog + random(5, 900) + repeat + shortBlock, longBlock + repeat + shortBlock);

        assertEquals(
                List.of(0L, 0L),
                found.oneToOne().stream().map(PairwiseAlignment::differences).toList());
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource({"NONE,1,5", "UNCOVERED,8,8", "ALL,8,8"})
    void aCollapsedRepeatIsAlignedWithTheCopiesThatAreAskedFor(GenomeAligner.Copies copies, int least, int most) {
        String repeat = random(0, 800);
        String reference = LongStream.rangeClosed(1, 8)
                .mapToObj(copy -> random(copy, 500) + repeat)
                .collect(Collectors.joining());

        GenomeAlignment found = align(List.of(reference), List.of(repeat), copies);

        assertEquals(1, found.bestPerQuery().size());
        assertTrue(least <= found.all().size() && found.all().size() <= most);
    }

    @Test
    void aSatelliteIsAlignedWithAFewCopiesOnly() {
        String unit = random(1, 171);

        GenomeAlignment found = align(unit.repeat(1000), unit.repeat(100));

        assertTrue(Ranges.of(Side.QUERY, found.bestPerQuery()).size() > 171 * 99);
        assertTrue(found.all().size() < 30);
    }

    @Test
    void unrelatedGenomesHaveNoAlignment() {
        assertEquals(List.of(), align(random(1, 30_000), random(2, 30_000)).all());
    }

    @Test
    void aCopyThatIsAlignedElsewhereLeavesTheRepeatToItsNeighbours() {
        String repeat = random(1, 2000);
        String paralog = new SequenceBuilder(2).mutated(repeat, 20).build();
        String block = random(3, 4000);
        String tail = random(4, 120);
        String home = random(5, 3000) + repeat + tail + random(6, 3000);
        GenomeAlignment found =
                align(List.of(block + paralog, home), List.of(block + repeat + tail, home), GenomeAligner.Copies.NONE);
        assertEquals(
                block.length() + repeat.length(),
                (double) found.oneToOne().getFirst().length(Side.QUERY),
                10);
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void aShortContigGoesToItsBestCopyThoughOthersHaveLongerAnchors(long seed) {
        String contig = random(seed, 300);
        String best = changedAt(contig, 8, 40, 72, 104, 136, 168);
        String worse = changedAt(contig, 250, 255, 260, 265, 270, 275, 280, 285);
        assertEquals(
                0,
                align(best + random(99, 400) + worse, contig)
                        .bestPerQuery()
                        .getFirst()
                        .start(Side.REFERENCE));
    }

    private static String changedAt(String letters, int... offsets) {
        StringBuilder changed = new StringBuilder(letters);
        for (int offset : offsets) {
            changed.replace(offset, offset + 1, Dna.reverseComplement(letters.substring(offset, offset + 1)));
        }
        return changed.toString();
    }
}
