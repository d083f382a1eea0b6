package dev.tammar.search.internal.amplicon;

import dev.tammar.core.internal.text.Breaks;
import dev.tammar.core.internal.text.Iupac;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.search.internal.Circles;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/**
 * A primer pair's product with its flanking sequence, taken from a genome where the pair works. It shows where the
 * primers should lie in a genome where neither is found.
 *
 * @param letters the sequence, on the forward primer's strand
 * @param start the index in {@code letters} where the product starts
 * @param bases how many of the letters are A, C, G or T; the template with the most is kept
 */
public record Template(String letters, int start, int length, int forwardLength, int reverseLength, long bases) {
    /**
     * Copies a product, which starts at {@code offset} in a contig, with up to {@code flank} bases on each side.
     * Returns empty unless the copy has more than {@code known} letters that are A, C, G or T.
     */
    public static Optional<Template> ifBetter(
            PackedText text, int contig, boolean isCircular, long offset, Product product, int flank, long known) {
        long contigLength = text.contigs().length(contig);
        long aroundCircle = (contigLength - product.length()) / 2;
        int before = (int) Math.min(flank, isCircular ? aroundCircle : offset);
        int after = (int) Math.min(flank, isCircular ? aroundCircle : contigLength - offset - product.length());
        int count = before + product.length() + after;
        long first = text.contigs().start(contig) + Math.max(0, offset - before);
        long bases = count
                - otherLetters(
                        text, first, Math.min(first + count, text.contigs().end(contig)));
        if (bases <= known) {
            return Optional.empty();
        }
        byte[] letters = new byte[count];
        Circles.copyLetters(text, contig, offset - before, count, letters);
        if (product.isReverse()) {
            Iupac.reverseComplement(letters, 0, count);
        }
        return Optional.of(new Template(
                new String(letters, StandardCharsets.US_ASCII),
                product.isReverse() ? after : before,
                product.length(),
                product.forward().letters().length(),
                product.reverse().letters().length(),
                bases));
    }

    private static long otherLetters(PackedText text, long from, long to) {
        Breaks breaks = text.breaks();
        long count = 0;
        for (long run = breaks.runAtOrAfter(from); breaks.starts().get(run) < to; run++) {
            count += Math.min(to, breaks.ends().get(run))
                    - Math.max(from, breaks.starts().get(run));
        }
        return count;
    }

    /**
     * Whether {@code letters[from, to)} overlaps the forward primer's site, or the reverse primer's if
     * {@code isForward} is false.
     */
    boolean overlaps(boolean isForward, long from, long to) {
        return isForward
                ? from < start + forwardLength && to > start
                : from < start + length && to > start + length - reverseLength;
    }
}
