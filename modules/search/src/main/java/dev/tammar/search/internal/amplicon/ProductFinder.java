package dev.tammar.search.internal.amplicon;

import dev.tammar.core.internal.text.PackedText;
import dev.tammar.search.internal.Circles;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;

/**
 * Finds the PCR products that start in one stretch of a contig. It is not thread-safe.
 *
 * <p>Idea: copy the stretch, plus the maximum product length after it, wrapping around the origin of a circular contig.
 * A product is then any primer site that faces right, together with one that faces left a little further on.
 */
public final class ProductFinder {
    /**
     * The order of products that share a start. If one pair gives several with the same length, only the first in this
     * order is reported.
     */
    private static final Comparator<Product> ORDER = Comparator.comparingInt(Product::length)
            .thenComparingInt(Product::firstPair)
            .thenComparingInt(Product::secondPair)
            .thenComparing(product ->
                    product.forward().isForward() == product.reverse().isForward())
            .thenComparingInt(Product::mismatches)
            .thenComparing(Product::isReverse);

    private final PrimerIndex index;
    private final PcrLimits limits;
    private final PrimerSites facingRight = new PrimerSites();
    private final PrimerSites facingLeft = new PrimerSites();
    private final List<Product> ofOneStart = new ArrayList<>();
    private byte[] letters = new byte[0];

    public ProductFinder(PrimerIndex index, PcrLimits limits) {
        this.index = index;
        this.limits = limits;
    }

    /** Returns the sequence that is being searched. {@link Product#start} is an index into it. */
    public byte[] letters() {
        return letters;
    }

    /**
     * Passes to {@code found} the products that start at the contig offsets {@code [from, from + starts)}, ordered by
     * start, length and pair. No product is longer than its contig. The sites of single primers in that range are added
     * to {@code sites}.
     */
    public void find(
            PackedText text,
            int contig,
            boolean isCircular,
            long from,
            int starts,
            BestSites sites,
            Consumer<Product> found) {
        long contigLength = text.contigs().length(contig);
        int longest = (int) Math.min(limits.maxLength(), contigLength);
        int count = Math.toIntExact(Math.min(
                starts - 1L + Math.max(longest, index.longestPrimer()),
                isCircular ? Long.MAX_VALUE : contigLength - from));
        if (letters.length < count + PrimerIndex.PADDING) {
            letters = new byte[count + PrimerIndex.PADDING];
        }
        Circles.copyLetters(text, contig, from, count, letters);
        facingRight.clear();
        facingLeft.clear();
        index.scan(letters, count, (strand, start, fit, mismatches) -> {
            boolean facesLeft = PrimerIndex.facesLeft(strand);
            int end = start + index.length(strand);
            if (fit == PrimerSite.Fit.WITHIN_LIMITS) {
                (facesLeft ? facingLeft : facingRight).add(facesLeft ? end : start, strand, mismatches);
            }
            if (start < starts) {
                long fivePrime = from + (facesLeft ? end - 1 : start);
                sites.add(new PrimerSite(index.primer(strand), contig, fivePrime, facesLeft, fit, mismatches));
            }
        });
        facingRight.sort();
        facingLeft.sort();
        for (int left = 0, nearest = 0; left < facingRight.size() && facingRight.position(left) < starts; left++) {
            int start = facingRight.position(left);
            while (nearest < facingLeft.size() && facingLeft.position(nearest) - start < limits.minLength()) {
                nearest++;
            }
            for (int right = nearest;
                    right < facingLeft.size() && facingLeft.position(right) - start <= longest;
                    right++) {
                join(left, right);
            }
            if (left + 1 == facingRight.size() || facingRight.position(left + 1) != start) {
                flush(found);
            }
        }
    }

    /**
     * Records the product of a right-facing and a left-facing site, if their primers may pair. The sites may overlap,
     * but neither primer may extend past the other's 5' end.
     */
    private void join(int left, int right) {
        Primer first = index.primer(facingRight.strand(left));
        Primer second = index.primer(facingLeft.strand(right));
        int start = facingRight.position(left);
        int length = facingLeft.position(right) - start;
        if ((first.pair() == second.pair() || limits.multiplex())
                && length >= Math.max(first.letters().length(), second.letters().length())) {
            int ofFirst = facingRight.mismatches(left);
            int ofSecond = facingLeft.mismatches(right);
            ofOneStart.add(
                    first.isForward()
                            ? new Product(start, length, false, first, ofFirst, second, ofSecond)
                            : new Product(start, length, true, second, ofSecond, first, ofFirst));
        }
    }

    private void flush(Consumer<Product> found) {
        ofOneStart.sort(ORDER);
        for (int i = 0; i < ofOneStart.size(); i++) {
            if (i == 0 || !isSame(ofOneStart.get(i - 1), ofOneStart.get(i))) {
                found.accept(ofOneStart.get(i));
            }
        }
        ofOneStart.clear();
    }

    private static boolean isSame(Product one, Product other) {
        return one.length() == other.length()
                && one.firstPair() == other.firstPair()
                && one.secondPair() == other.secondPair();
    }
}
