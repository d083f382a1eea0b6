package dev.tammar.testkit;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * Simulates reads with errors from both strands of some contigs, and records their true positions. The same seed gives
 * the same reads.
 */
public final class ReadSimulator {
    /** Two inward-facing mates from one fragment. They have the same name. */
    public record Pair(SimulatedRead first, SimulatedRead second) {}

    private final List<String> contigs;
    private final SplittableRandom random;
    private int length = 100;
    private double substitutionRate;
    private double indelRate;
    private int longestIndel = 1;
    private double insertMean = 300;
    private double insertDeviation = 30;
    private int serial;

    /** Creates a simulator. By default its reads are 100 bases long and have no errors. */
    public ReadSimulator(List<String> contigs, long seed) {
        this.contigs = List.copyOf(contigs);
        this.random = new SplittableRandom(seed);
    }

    public ReadSimulator length(int bases) {
        length = bases;
        return this;
    }

    public ReadSimulator substitutions(double perBase) {
        substitutionRate = perBase;
        return this;
    }

    /**
     * Sets the rate of indels per base. Insertions and deletions are equally likely, and have 1 to {@code longest}
     * bases.
     */
    public ReadSimulator indels(double perBase, int longest) {
        indelRate = perBase;
        longestIndel = longest;
        return this;
    }

    /** Sets the normal distribution of fragment lengths. No fragment is made shorter than a read. */
    public ReadSimulator insertSize(double mean, double deviation) {
        insertMean = mean;
        insertDeviation = deviation;
        return this;
    }

    public List<SimulatedRead> singles(int count) {
        return Stream.generate(this::single).limit(count).toList();
    }

    public List<Pair> pairs(int count) {
        return Stream.generate(this::pair).limit(count).toList();
    }

    public SimulatedRead single() {
        return fragment(length).first();
    }

    public Pair pair() {
        return fragment(Math.max(length, (int) Math.round(random.nextGaussian(insertMean, insertDeviation))));
    }

    private Pair fragment(int size) {
        long place = random.nextLong(
                contigs.stream().mapToLong(contig -> places(contig, size)).sum());
        int contig = 0;
        while (place >= places(contigs.get(contig), size)) {
            place -= places(contigs.get(contig++), size);
        }
        String name = "sim" + ++serial;
        SimulatedRead left = sequence(name, contig, (int) place, false);
        SimulatedRead right = sequence(name, contig, (int) place + size - 1, true);
        return random.nextBoolean() ? new Pair(left, right) : new Pair(right, left);
    }

    private static long places(String contig, int size) {
        return Math.max(0, contig.length() - size + 1);
    }

    /**
     * Simulates one read by copying the reference from position {@code first}, with errors. A deletion is made only if
     * the rest of the read still fits in the contig.
     */
    private SimulatedRead sequence(String name, int contig, int first, boolean reverse) {
        String reference = contigs.get(contig);
        int step = reverse ? -1 : 1;
        int available = reverse ? first + 1 : reference.length() - first;
        StringBuilder bases = new StringBuilder();
        int used = 0;
        int substitutions = 0;
        int indels = 0;
        while (bases.length() < length) {
            if (used > 0 && random.nextDouble() < indelRate) {
                int gap = 1 + random.nextInt(longestIndel);
                int missing = length - bases.length();
                boolean insertion = random.nextBoolean();
                if (insertion && gap < missing) {
                    bases.append(
                            new SequenceBuilder(random.nextLong()).random(gap).build());
                    indels++;
                } else if (!insertion && used + gap + missing <= available) {
                    used += gap;
                    indels++;
                }
            }
            char letter = reference.charAt(first + step * used++);
            if (random.nextDouble() < substitutionRate) {
                letter = Dna.otherBase(letter, random);
                substitutions++;
            }
            bases.append(letter);
        }
        String read = reverse ? Dna.reverseComplement(bases.reverse().toString()) : bases.toString();
        int start = reverse ? first + 1 - used : first;
        return new SimulatedRead(name, read, contig, start, start + used, reverse, substitutions, indels);
    }
}
