package dev.tammar.search.internal.amplicon;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.core.internal.text.PackedText;
import dev.tammar.core.internal.text.TextBuilder;
import dev.tammar.search.internal.SiteOracle;
import dev.tammar.testkit.Dna;
import dev.tammar.testkit.SequenceBuilder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

/**
 * Compares the PCR products with brute force, in contigs that are short, repetitive or have Ns, and with overlapping
 * primers.
 */
class ProductFinderTest {
    private static final Comparator<Product> PLACE = Comparator.comparingInt(Product::start)
            .thenComparingInt(Product::length)
            .thenComparingInt(Product::firstPair)
            .thenComparingInt(Product::secondPair);

    @Test
    void productsAreThoseOfBruteForce() {
        Map<String, Integer> kinds = new TreeMap<>();
        for (long seed = 0; seed < Long.getLong("seeds", 120); seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            String contig = contig(random);
            boolean isCircular = random.nextBoolean();
            List<Primer> primers = new ArrayList<>();
            for (int i = 0, pairs = 1 + random.nextInt(3); i < 2 * pairs + random.nextInt(2); i++) {
                primers.add(new Primer("p" + i, primer(contig, random), i % 2 == 0, i / 2 % pairs));
            }
            int least = random.nextInt(3) == 0 ? random.nextInt(60) : 0;
            PcrLimits limits = new PcrLimits(
                    random.nextInt(5), random.nextInt(6), least, least + 1 + random.nextInt(400), random.nextBoolean());
            List<Product> expected = bruteForce(contig, isCircular, primers, limits);
            List<Product> found = find(contig, isCircular, primers, limits, 1 + random.nextInt(contig.length()));
            assertEquals(expected, found, "seed " + seed);
            for (Product product : found) {
                int ofPrimers = product.forward().letters().length()
                        + product.reverse().letters().length();
                kinds.merge(
                        product.start() + product.length() > contig.length() ? "crossing" : "within", 1, Integer::sum);
                kinds.merge(product.length() < ofPrimers ? "overlapping" : "apart", 1, Integer::sum);
                kinds.merge(product.forward().equals(product.reverse()) ? "self" : "two", 1, Integer::sum);
                kinds.merge(product.firstPair() == product.secondPair() ? "own" : "mixed", 1, Integer::sum);
            }
        }
        assertTrue(kinds.size() == 8 && kinds.values().stream().allMatch(count -> count > 20), kinds.toString());
    }

    private static String contig(SplittableRandom random) {
        SequenceBuilder builder = new SequenceBuilder(random.nextLong()).random(1 + random.nextInt(50));
        for (int pieces = random.nextInt(6); pieces > 0; pieces--) {
            String earlier =
                    builder.build().substring(0, Math.min(builder.build().length(), 70));
            switch (random.nextInt(6)) {
                case 0 -> builder.repeat("N", 1 + random.nextInt(random.nextBoolean() ? 2 : 40));
                case 1 -> builder.repeat(random.nextBoolean() ? "AT" : "CAG", random.nextInt(15));
                case 2, 3 -> builder.mutated(Dna.reverseComplement(earlier), random.nextInt(4));
                default -> builder.random(random.nextInt(80));
            }
        }
        return builder.build();
    }

    /**
     * Returns a random primer: a piece of either strand with a few changes. It is often at an end of the contig or
     * across its origin.
     */
    private static String primer(String contig, SplittableRandom random) {
        int length = 6 + random.nextInt(random.nextBoolean() ? 16 : 40);
        int start = random.nextInt(4) == 0 ? 0 : random.nextInt(contig.length());
        String strand = random.nextBoolean() ? contig : Dna.reverseComplement(contig);
        char[] letters = strand.repeat(2 + length)
                .substring(start, start + length)
                .replace('N', 'C')
                .toCharArray();
        for (int changes = random.nextInt(4); changes > 0; changes--) {
            String alphabet = random.nextBoolean() ? Dna.BASES : Dna.AMBIGUOUS;
            letters[random.nextInt(length)] = alphabet.charAt(random.nextInt(alphabet.length()));
        }
        return new String(letters);
    }

    private static List<Product> find(
            String contig, boolean isCircular, List<Primer> primers, PcrLimits limits, int step) {
        PrimerIndex index = new PrimerIndex(primers, limits, step % 2 == 0);
        index.fill();
        ProductFinder finder = new ProductFinder(index, limits);
        List<Product> found = new ArrayList<>();
        try (TextBuilder builder = new TextBuilder()) {
            builder.startGenome("g");
            for (String name : List.of("before", "searched", "after")) {
                builder.append(contig.getBytes(StandardCharsets.US_ASCII), 0, contig.length());
                builder.endContig(name);
            }
            try (PackedText text = builder.build()) {
                for (int from = 0; from < contig.length(); from += step) {
                    int first = from;
                    finder.find(
                            text,
                            1,
                            isCircular,
                            from,
                            Math.min(step, contig.length() - from),
                            new BestSites(),
                            product -> found.add(new Product(
                                    first + product.start(),
                                    product.length(),
                                    product.isReverse(),
                                    product.forward(),
                                    product.forwardMismatches(),
                                    product.reverse(),
                                    product.reverseMismatches())));
                }
            }
        }
        return found;
    }

    /**
     * Finds the products by trying every range: one primer must match its start, and another the start of its reverse
     * complement.
     */
    private static List<Product> bruteForce(String contig, boolean isCircular, List<Primer> primers, PcrLimits limits) {
        String text = isCircular ? contig + contig : contig;
        String turned = Dna.reverseComplement(text);
        Map<Product, Product> best = new TreeMap<>(PLACE);
        for (int start = 0; start < contig.length(); start++) {
            int longest = Math.min(Math.min(limits.maxLength(), contig.length()), text.length() - start);
            for (Primer left : primers) {
                int ofLeft = mismatches(left, text, start, longest, limits);
                for (int length = Math.max(limits.minLength(), left.letters().length());
                        ofLeft >= 0 && length <= longest;
                        length++) {
                    for (Primer right : primers) {
                        int ofRight = mismatches(right, turned, text.length() - start - length, length, limits);
                        if (ofRight >= 0 && (left.pair() == right.pair() || limits.multiplex())) {
                            Product product = left.isForward()
                                    ? new Product(start, length, false, left, ofLeft, right, ofRight)
                                    : new Product(start, length, true, right, ofRight, left, ofLeft);
                            best.merge(product, product, (old, next) -> rank(next) < rank(old) ? next : old);
                        }
                    }
                }
            }
        }
        return List.copyOf(best.values());
    }

    private static int rank(Product product) {
        boolean isOneDirection =
                product.forward().isForward() == product.reverse().isForward();
        return (isOneDirection ? 100 : 0) + 2 * product.mismatches() + (product.isReverse() ? 1 : 0);
    }

    /**
     * Returns the primer's mismatches at {@code start}, or -1 if it exceeds the limits there or is longer than
     * {@code room}.
     */
    private static int mismatches(Primer primer, String strand, int start, int room, PcrLimits limits) {
        int length = primer.letters().length();
        int count = length > room ? -1 : 0;
        for (int i = 0; i < length && count >= 0; i++) {
            if (!SiteOracle.matches(primer.letters().charAt(i), strand.charAt(start + i))) {
                count = count == limits.k() || i >= length - limits.exactTail() ? -1 : count + 1;
            }
        }
        return count;
    }
}
