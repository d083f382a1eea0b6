package dev.tammar.search.internal;

import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.core.internal.batch.Cigar;
import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.Iupac;
import dev.tammar.core.internal.text.PackedText;
import org.jspecify.annotations.Nullable;

/** Formats the sequence, PAM and CIGAR of the sites in a {@link SiteList}, in the query's orientation. */
public final class SiteFormatter {
    private static final byte LOWER_CASE = 'a' - 'A';

    /** The sequences of this many sites are prefetched into the CPU cache at a time. */
    private static final int LOOKAHEAD = 64;

    private final PackedText whole;
    private final SiteList sites;
    private final Pattern forward;
    private final Pattern reverse;

    private @Nullable Junctions junctions;
    private final long[] ahead = new long[LOOKAHEAD];

    /** Receives the result of the prefetching loads, so that the JIT compiler does not remove them as unused. */
    long prefetched;

    // The site being formatted: the sequence that it lies in and its start there; then the output array, the index of
    // the site's first letter in it, and the direction (1 or -1) of the next.
    private PackedText text;
    private long start;
    private byte[] letters = new byte[0];
    private int first;
    private int step;

    SiteFormatter(PackedText text, SiteList sites, Pattern forward, Pattern reverse) {
        this.whole = text;
        this.text = text;
        this.sites = sites;
        this.forward = forward;
        this.reverse = reverse;
    }

    /** Sets the index of circular contigs' origins, from which the sequence of a site near an origin is read. */
    void use(Junctions searched) {
        junctions = searched;
    }

    private void moveTo(int site) {
        text = whole;
        start = sites.start(site);
        long inJunction = junctions == null ? -1 : junctions.toJunction(start);
        if (junctions != null && inJunction >= 0) {
            text = junctions.index.text();
            start = inJunction;
        }
    }

    /** Appends the genome's sequence at a site, with mismatches and bases that the query lacks in lower case. */
    public void site(int site, ByteList target) {
        int span = sites.span(site);
        boolean isReverse = sites.isReverse(site);
        if (site % LOOKAHEAD == 0) {
            prefetch(site, Math.min(LOOKAHEAD, sites.size() - site), span);
        }
        moveTo(site);
        step = isReverse ? -1 : 1;
        first = target.size() + (isReverse ? span - 1 : 0);
        letters = copy(start, span, isReverse, target);
        if (sites.differences(site) > 0) {
            markDifferences(isReverse ? reverse : forward, sites.cigar(site));
        }
    }

    private void prefetch(int site, int count, int span) {
        for (int i = 0; i < count; i++) {
            ahead[i] = sites.start(site + i);
        }
        prefetched = whole.prefetch(ahead, count, 0, span);
    }

    private void markDifferences(Pattern pattern, int[] cigar) {
        long position = start;
        int offset = pattern.siteFrom;
        for (int element : cigar) {
            int operation = Cigar.operation(element);
            int length = Cigar.length(element);
            if (operation == Cigar.MATCH) {
                markMismatches(pattern, offset, offset + length, position - offset);
            }
            for (int i = 0; operation == Cigar.DELETION && i < length; i++) {
                mark(position + i);
            }
            position += operation == Cigar.INSERTION ? 0 : length;
            offset += operation == Cigar.DELETION ? 0 : length;
        }
    }

    private void markMismatches(Pattern pattern, int from, int to, long origin) {
        for (int offset = from; offset < to; offset = (offset & -Bases.PER_WORD) + Bases.PER_WORD) {
            long position = origin + offset;
            int skipped = 2 * (offset % Bases.PER_WORD);
            long misses = pattern.misses(offset / Bases.PER_WORD, text.window(position) >>> skipped) << skipped;
            misses = (misses | (text.breakMask(position) & Bases.LOW_BITS)) & Bases.firstBases(to - offset);
            for (; misses != 0; misses &= misses - 1) {
                mark(position + Bases.leadingMatches(Long.lowestOneBit(misses)));
            }
        }
    }

    private void mark(long position) {
        letters[first + step * (int) (position - start)] |= LOWER_CASE;
    }

    /** Appends the genome's bases at the site's PAM. */
    public void pam(int site, ByteList target) {
        Pam pam = sites.isReverse(site) ? reverse.pam : forward.pam;
        moveTo(site);
        long edge = start + (pam.isLeft ? 0 : sites.span(site));
        int length = pam.isSimple() ? pam.common.length : pam.lengthAt(text, edge);
        copy(pam.isLeft ? edge - length : edge, length, sites.isReverse(site), target);
    }

    public void cigar(int site, ByteList target) {
        int[] cigar = sites.cigar(site);
        for (int i = 0; i < cigar.length; i++) {
            int element = cigar[sites.isReverse(site) ? cigar.length - 1 - i : i];
            target.addDecimal(Cigar.length(element));
            target.add(Cigar.letter(element));
        }
    }

    /**
     * Appends {@code count} letters from the genome position {@code from}, reverse-complemented if asked. Returns the
     * target's array.
     */
    private byte[] copy(long from, int count, boolean complemented, ByteList target) {
        int at = target.size();
        byte[] bytes = target.reserve(count);
        text.copyLetters(from, count, bytes, at);
        if (complemented) {
            Iupac.reverseComplement(bytes, at, at + count);
        }
        target.setSize(at + count);
        return bytes;
    }
}
