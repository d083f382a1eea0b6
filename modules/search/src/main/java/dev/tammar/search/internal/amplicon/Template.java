package dev.tammar.search.internal.amplicon;

import dev.tammar.core.internal.text.Breaks;
import dev.tammar.core.internal.text.Iupac;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.search.internal.Circles;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/**
 * A pair's product and the letters around it, from a genome that has it. It tells where the primers would lie in a
 * genome that shows neither.
 *
 * @param letters on the strand on which the forward primer reads
 * @param start of the product in the letters
 * @param bases how many of the letters are bases, by which the best of several is kept
 */
public record Template(String letters, int start, int length, int forwardLength, int reverseLength, long bases) {
    /** The template of a product that starts at an offset of a contig, if it has more bases than {@code known}. */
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

    /** Whether a range of the letters holds some of a primer. */
    boolean overlaps(boolean isForward, long from, long to) {
        return isForward
                ? from < start + forwardLength && to > start
                : from < start + length && to > start + length - reverseLength;
    }
}
