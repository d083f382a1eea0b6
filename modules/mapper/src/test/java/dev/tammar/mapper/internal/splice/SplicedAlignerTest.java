package dev.tammar.mapper.internal.splice;

import static dev.tammar.mapper.internal.splice.IntronPrices.NEVER;
import static dev.tammar.mapper.internal.splice.IntronPrices.PARTS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.align.internal.ReadStrand;
import dev.tammar.align.internal.cigar.LocalAlignment;
import dev.tammar.align.internal.score.Scoring;
import dev.tammar.core.internal.batch.Cigar;
import dev.tammar.core.internal.genes.Intron;
import dev.tammar.core.internal.genes.KnownIntrons;
import dev.tammar.core.internal.genes.Motif;
import dev.tammar.core.internal.genes.Strand;
import dev.tammar.core.internal.text.PackedQuery;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.index.internal.Index;
import dev.tammar.mapper.internal.settings.Introns;
import dev.tammar.mapper.internal.settings.Scores;
import dev.tammar.testkit.SequenceBuilder;
import dev.tammar.testkit.index.Fixtures;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SplicedAlignerTest {
    private static final Scoring SCORING = Scores.DEFAULTS.scoring();
    private static final int LONGEST = 250;
    private static final IntronPrices PRICES = new IntronPrices(SCORING, new Introns(LONGEST, KnownIntrons.NONE));

    /** Tries every choice at every base of the read, for introns on one strand. */
    private record Oracle(
            PackedText text,
            String genome,
            String read,
            List<Integer> diagonals,
            KnownIntrons known,
            int anchor,
            Strand strand,
            Map<List<Integer>, Integer> seen) {
        int best() {
            int best = NEVER;
            for (int start = 0; start <= anchor; start++) {
                for (int diagonal : diagonals) {
                    best = Math.min(best, PARTS * SCORING.leftClipPenalty(0, start) + from(start, diagonal));
                }
            }
            return best;
        }

        /** The least penalty of the read from an offset on, with that base on a diagonal. The anchor is on the first. */
        int from(int offset, int diagonal) {
            int position = diagonal + offset;
            if (offset >= read.length()
                    || position < 0
                    || position >= genome.length()
                    || (offset == anchor && diagonal != diagonals.getFirst())) {
                return NEVER;
            }
            if (!seen.containsKey(List.of(offset, diagonal))) {
                int rest = offset < anchor ? NEVER : PARTS * SCORING.rightClipPenalty(0, read.length() - offset - 1);
                for (int next : diagonals) {
                    int resumed = offset + 1 + Math.max(diagonal - next, 0);
                    if ((offset >= anchor || resumed <= anchor) && from(resumed, next) < NEVER) {
                        rest = Math.min(rest, gap(position + 1, next - diagonal) + from(resumed, next));
                    }
                }
                boolean isMatch = read.charAt(offset) == genome.charAt(position) && read.charAt(offset) != 'N';
                seen.put(
                        List.of(offset, diagonal),
                        Math.min(rest + (isMatch ? 0 : PARTS * SCORING.mismatchPenalty()), NEVER));
            }
            return seen.get(List.of(offset, diagonal));
        }

        int discount(int start, int end) {
            return PRICES.price(end - start) == NEVER
                    ? 0
                    : new IntronPrices(SCORING, new Introns(LONGEST, known)).discount(start, end);
        }

        int gap(int start, int skipped) {
            int indel = Math.abs(skipped) > Scoring.BAND
                    ? NEVER
                    : PARTS * (skipped > 0 ? SCORING.deletionPenalty(skipped) : SCORING.insertionPenalty(-skipped));
            if (skipped <= 0 || known.strandOf(text, start, start + skipped) == strand.opposite()) {
                return skipped == 0 ? 0 : indel;
            }
            int intron = known.find(start, start + skipped) >= 0
                    ? 1
                    : SplicedAligner.joinsCopies(text, start, start + skipped)
                            ? NEVER
                            : PRICES.price(skipped)
                                    + PRICES.surcharge(Motif.of(text, start, start + skipped))
                                    - discount(start, start + skipped);
            return Math.min(indel, intron);
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void findsTheLeastPenaltyAndAnAlignmentThatHasIt(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int spliced = 0;
        for (int round = 0; round < 200; round++) {
            StringBuilder genome = new StringBuilder(
                    new SequenceBuilder(random.nextLong()).random(1300).build());
            genome.setCharAt(random.nextInt(400), 'N');
            StringBuilder read = new StringBuilder();
            List<Integer> diagonals = new ArrayList<>();
            List<Intron> introns = new ArrayList<>();
            int position = random.nextInt(30);
            for (int exon = random.nextInt(1, 5); exon > 0; exon--) {
                int length = random.nextInt(1, 35);
                diagonals.add(position - read.length());
                read.append(genome, position, position + length);
                position += length;
                int skipped = random.nextInt(4) == 0 ? random.nextInt(-4, 8) : random.nextInt(15, 280);
                if (skipped < 0) {
                    read.append("T".repeat(-skipped));
                } else if (skipped >= 15) {
                    String motif = List.of("GTAG", "GTAG", "CTAC", "GCAG", "ATAC", "GTTG", "AAAA")
                            .get(random.nextInt(7));
                    genome.replace(position, position + 2, motif.substring(0, 2));
                    genome.replace(position + skipped - 2, position + skipped, motif.substring(2));
                    if (random.nextInt(3) == 0) {
                        introns.add(new Intron(position, position + skipped, Strand.UNKNOWN));
                    }
                }
                position += Math.max(skipped, 0);
            }
            int anchor = random.nextInt(read.length());
            Collections.swap(diagonals, 0, random.nextInt(diagonals.size()));
            diagonals.add(random.nextInt(-20, 1290));
            String letters = new SequenceBuilder(round)
                    .mutated(read.toString().replace('N', 'A'), Math.min(round % 3, read.length()))
                    .build();
            if (diagonals.getFirst() + anchor >= 0) {
                spliced +=
                        check(genome.toString(), letters, diagonals, KnownIntrons.of(introns.stream()), anchor) ? 1 : 0;
            }
        }
        assertTrue(spliced > 25, spliced + " spliced alignments");
    }

    /** Returns whether the alignment has an intron. */
    private static boolean check(String genome, String read, List<Integer> diagonals, KnownIntrons known, int anchor) {
        try (PackedText text = Fixtures.text(List.of(List.of(genome)))) {
            ReadStrand strand = new ReadStrand(0);
            strand.bases.set(read.getBytes(StandardCharsets.US_ASCII), 0, read.length());
            Diagonals given = new Diagonals();
            diagonals.forEach(given::add);
            SplicedAligner aligner = new SplicedAligner(text, new IntronPrices(SCORING, new Introns(LONGEST, known)));
            aligner.prepare(strand, 0, given, SplicedAligner.NewIntrons.AT_FULL_PRICE);
            LocalAlignment found = new LocalAlignment();

            int price = aligner.align(anchor, diagonals.getFirst(), found);

            List<Oracle> oracles = Stream.of(Strand.FORWARD, Strand.REVERSE)
                    .map(each -> new Oracle(text, genome, read, diagonals, known, anchor, each, new HashMap<>()))
                    .toList();
            assertEquals(Math.min(oracles.get(0).best(), oracles.get(1).best()), price, read);
            // An end that is clipped for doubt costs more than the path that was priced, and earns less than it.
            if (found.score
                    == read.length() - found.penalty + clipPrices(found) - (read.length() - found.alignedBases())) {
                assertEquals(
                        (long) price, Math.min(priceOf(found, oracles.get(0)), priceOf(found, oracles.get(1))), read);
            }
            return found.intronBases() > 0;
        }
    }

    private static int clipPrices(LocalAlignment found) {
        return SCORING.leftClipPenalty(0, found.readStart)
                + SCORING.rightClipPenalty(0, found.readLength - found.readEnd);
    }

    private static long priceOf(LocalAlignment found, Oracle oracle) {
        long price = (long) PARTS * clipPrices(found);
        int offset = found.readStart;
        int position = (int) found.start;
        for (int i = 0; i < Math.max(found.cigar.size(), 1); i++) {
            int element = found.hasGaps() ? found.cigar.get(i) : Cigar.element(Cigar.MATCH, found.alignedBases());
            price += oracle.gap(position, Cigar.referenceBases(element) - Cigar.queryBases(element));
            for (int j = 0; Cigar.isColumns(element) && j < Cigar.length(element); j++) {
                price += oracle.read.charAt(offset + j) == oracle.genome.charAt(position + j)
                        ? 0
                        : PARTS * SCORING.mismatchPenalty();
            }
            offset += Cigar.queryBases(element);
            position += Cigar.referenceBases(element);
        }
        assertEquals(List.of(found.readEnd, (int) found.end), List.of(offset, position));
        return price;
    }

    /** A short word in a short range is scanned for, and a long one in a long range is listed. */
    @Test
    void findsTheNearestPlacesOfAWord() {
        SplittableRandom random = new SplittableRandom(1);
        String genome = new SequenceBuilder(1)
                .random(3000)
                .append("NNN")
                .repeat("A", 40)
                .random(3000)
                .build();
        try (Index index = Fixtures.index(List.of(List.of(genome)))) {
            WordFinder finder = new WordFinder(index);
            for (int round = 0; round < 500; round++) {
                int start = round % 10 == 0 ? 3003 : random.nextInt(2900);
                String word = genome.substring(start, start + random.nextInt(2, 12));
                int from = random.nextInt(4000);
                int to = from + random.nextInt(1, round % 2 == 0 ? 100 : 2000);
                boolean highest = random.nextBoolean();

                finder.lookUp(PackedQuery.of("C" + word), new int[] {0, 1}, 2, word.length());
                List<Integer> found = IntStream.range(0, finder.find(1, from, to, highest))
                        .mapToObj(i -> (int) finder.place(i))
                        .toList();

                List<Integer> all = IntStream.range(from, to)
                        .filter(at -> genome.startsWith(word, at))
                        .boxed()
                        .toList();
                assertEquals(
                        (highest ? all.reversed() : all)
                                .stream().limit(WordFinder.MOST_PLACES).toList(),
                        found);
            }
        }
    }
}
