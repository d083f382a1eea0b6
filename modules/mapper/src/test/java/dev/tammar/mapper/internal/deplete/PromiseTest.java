package dev.tammar.mapper.internal.deplete;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.core.internal.batch.ReadBatch;
import dev.tammar.index.internal.Index;
import dev.tammar.testkit.Dna;
import dev.tammar.testkit.NastyTexts;
import dev.tammar.testkit.SequenceBuilder;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** No kept read shares a stretch with the host, unless it is a simple repeat. The oracle lists the host's stretches. */
class PromiseTest {
    private static final int READS = 60;

    private static Set<String> stretches(List<String> contigs, BitSet circular, int length) {
        Set<String> all = new HashSet<>();
        for (int number = 0; number < contigs.size(); number++) {
            String contig = contigs.get(number);
            String letters = circular.get(number) ? contig.repeat(2 + length / contig.length()) : contig;
            for (int start = 0; start + length <= letters.length(); start++) {
                all.add(letters.substring(start, start + length));
            }
        }
        return all;
    }

    private static boolean isSimple(String stretch) {
        return IntStream.rangeClosed(1, 6).anyMatch(unit -> {
            long differences = IntStream.range(unit, stretch.length())
                    .filter(at -> stretch.charAt(at) != stretch.charAt(at - unit))
                    .count();
            return 10 * differences <= stretch.length() - unit;
        });
    }

    private static BitSet mustGo(List<String> reads, Set<String> ofHost, int length) {
        BitSet sharing = new BitSet();
        for (int read = 0; read < reads.size(); read++) {
            for (String strand : List.of(reads.get(read), Dna.reverseComplement(reads.get(read)))) {
                for (int start = 0; start + length <= strand.length(); start++) {
                    String stretch = strand.substring(start, start + length);
                    if (ofHost.contains(stretch) && stretch.matches("[ACGT]+") && !isSimple(stretch)) {
                        sharing.set(read);
                    }
                }
            }
        }
        return sharing;
    }

    /** Mostly of low complexity, where alignments prove nothing and only the promise removes a read. */
    private static List<String> host(SplittableRandom random) {
        List<String> contigs = new ArrayList<>(NastyTexts.random(random.nextLong()));
        for (int contig = 0; contig < 3; contig++) {
            SequenceBuilder builder = new SequenceBuilder(random.nextLong());
            for (int part = random.nextInt(1, 12); part > 0; part--) {
                String unit = letters(random, random.nextInt(1, 10), random.nextBoolean() ? "ACGT" : "AT");
                String repeat = unit.repeat(random.nextInt(20, 150) / unit.length());
                switch (random.nextInt(6)) {
                    case 0 -> builder.random(random.nextInt(1, 150));
                    case 1 -> builder.random(random.nextInt(1, 150), "AAAAAAT");
                    case 2 -> builder.random(random.nextInt(1, 3), "NNR");
                    default -> builder.mutated(repeat, random.nextInt(5));
                }
            }
            contigs.add(builder.build());
        }
        contigs.removeIf(String::isEmpty);
        return contigs;
    }

    private static String letters(SplittableRandom random, int count, String alphabet) {
        return new SequenceBuilder(random.nextLong()).random(count, alphabet).build();
    }

    /** Each has about the promised length of the host between foreign bases. It may span contigs, or go round one. */
    private static List<String> reads(List<String> contigs, int length, SplittableRandom random) {
        List<String> reads = new ArrayList<>();
        while (reads.size() < READS) {
            String contig =
                    random.nextInt(4) == 0 ? String.join("", contigs) : contigs.get(random.nextInt(contigs.size()));
            int size = length + random.nextInt(-2, random.nextBoolean() ? 2 : 30);
            int start = Math.floorMod(
                    random.nextInt(4) == 0 ? -random.nextInt(size + 1) : random.nextInt(), contig.length());
            String piece = contig.repeat(2 + size / contig.length()).substring(start, start + size);
            int flank = List.of(1, 10, 70, 400).get(random.nextInt(4));
            String read = letters(random, random.nextInt(flank), "ACGT")
                    + (random.nextInt(8) == 0
                            ? piece.replaceFirst(random.nextBoolean() ? "A" : "[NR]", random.nextBoolean() ? "N" : "A")
                            : piece)
                    + letters(random, random.nextInt(flank), random.nextInt(8) == 0 ? "ACGTN" : "ACGT");
            reads.add(random.nextBoolean() ? read : Dna.reverseComplement(read));
        }
        return reads;
    }

    @Property(tries = 120, seed = "1")
    void theSearchForStretchesEqualsBruteForce(
            @ForAll long seed, @ForAll @IntRange(min = 7, max = 100) int length, @ForAll boolean compact) {
        SplittableRandom random = new SplittableRandom(seed);
        List<String> contigs = host(random);
        List<String> reads = reads(contigs, length, random);
        try (Index index = Hosts.index(contigs, compact)) {
            PackedReads packed = new PackedReads();
            packed.set(Hosts.batch(reads, false));
            ExactStretches stretches = new ExactStretches(packed, index, length);
            IntStream.range(0, READS).forEach(read -> stretches.add(read, packed.start(read), packed.end(read)));
            stretches.finish();

            assertEquals(mustGo(reads, stretches(contigs, new BitSet(), length), length), packed.hostReads());
        }
    }

    @Property(tries = 120, seed = "2")
    void noKeptReadSharesAStretchWithEitherKindOfIndex(@ForAll long seed, @ForAll boolean paired) {
        SplittableRandom random = new SplittableRandom(seed);
        int length = random.nextBoolean() ? 50 : random.nextInt(7, 100);
        List<String> contigs = host(random);
        List<String> reads = reads(contigs, length, random);
        BitSet circular = BitSet.valueOf(new long[] {random.nextLong()}).get(0, contigs.size());
        try (Index full = Hosts.index(contigs, false);
                Index compact = Hosts.index(contigs, true)) {
            BitSet removed = Hosts.find(full, circular, length, Hosts.batch(reads, paired));

            BitSet leaked = mustGo(reads, stretches(contigs, circular, length), length);
            leaked.andNot(removed);
            assertEquals(List.of(), leaked.stream().mapToObj(reads::get).toList());
            assertTrue(!paired || removed.stream().allMatch(read -> removed.get(read ^ 1)));
            assertEquals(removed, Hosts.find(compact, circular, length, Hosts.batch(reads, paired)));
        }
    }

    @Property(tries = 40, seed = "3")
    void aVerdictDependsOnNeitherTheStrandNorTheOtherReads(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<String> contigs = host(random);
        List<String> reads = reads(contigs, 30, random);
        List<String> turned =
                reads.reversed().stream().map(Dna::reverseComplement).toList();
        try (Index index = Hosts.index(contigs, false)) {
            BitSet removed = Hosts.find(index, new BitSet(), 50, Hosts.batch(reads, false));
            BitSet ofTurned = Hosts.find(index, new BitSet(), 50, Hosts.batch(turned, false));

            for (int read = 0; read < READS; read++) {
                assertEquals(removed.get(read), ofTurned.get(READS - 1 - read), reads.get(read));
            }
        }
    }

    /** Reads of 14 bases are too short to align. */
    @Test
    void aStretchCrossesAnOriginAtAnyOfItsBases() {
        String circle = new SequenceBuilder(3).random(200).build();
        List<String> reads = IntStream.range(1, 14)
                .mapToObj(before -> circle.repeat(2).substring(200 - before, 214 - before))
                .toList();
        try (Index index = Hosts.index(List.of(circle), false)) {
            ReadBatch batch = Hosts.batch(reads, false);

            assertEquals(
                    13,
                    Hosts.find(index, BitSet.valueOf(new long[] {1}), 14, batch).cardinality());
            assertEquals(0, Hosts.find(index, new BitSet(), 14, batch).cardinality());
        }
    }

    /** The stretch is all that a read and the host share. It has too little evidence for an alignment to remove the read. */
    private static boolean isRemoved(String stretch) {
        String host = new SequenceBuilder(1)
                .random(300)
                .append("C" + stretch + "C")
                .random(300)
                .build();
        String read = new SequenceBuilder(2)
                .random(40)
                .append("G" + stretch + "G")
                .random(60)
                .build();
        return Hosts.find(host, List.of(read), false).get(0);
    }

    @Test
    void aSimpleRepeatHasAUnitOfSixAtMostAndFourDifferencesInFiftyBases() {
        assertFalse(isRemoved("TTAGGG".repeat(9).substring(0, 50)));
        assertTrue(isRemoved("TTTAGGG".repeat(8).substring(0, 50)));
        assertFalse(isRemoved("TTTAGGG".repeat(7)), "49 bases are too few");
        assertFalse(isRemoved("AT".repeat(12) + "T".repeat(26)));
        String fourDifferences = "A".repeat(15) + "T" + "A".repeat(15) + "T" + "A".repeat(17);
        assertFalse(isRemoved(fourDifferences + "A"));
        assertTrue(isRemoved(fourDifferences + "T"));
    }
}
