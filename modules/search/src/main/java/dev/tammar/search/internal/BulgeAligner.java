package dev.tammar.search.internal;

import dev.tammar.core.internal.batch.Cigar;
import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.core.internal.text.PackedText;
import java.util.Arrays;

/**
 * Aligns a pattern with up to k mismatches and at most one bulge, and reports only the best of competing alignments.
 *
 * <p>An alignment is identified by its <i>origin</i>, the genome position of the pattern's first letter, and its
 * <i>shift</i>: the size of its DNA bulge, or minus the size of its RNA bulge.
 *
 * <p>Idea: list the first k + 1 mismatches on the diagonal before the bulge, and the last k + 1 on the diagonal after
 * it. Those are enough to find the best place for the bulge.
 *
 * <p>Cost: O(k), plus one step for each 32 bases compared.
 */
final class BulgeAligner {
    private static final int NO_SITE = Integer.MAX_VALUE;

    private final PackedText text;
    private Pattern pattern = new Pattern(Pam.NONE, false);

    // The pattern offsets of the first k + 1 mismatches from its start, and from its end. A mismatch in the PAM or the
    // exact 3' end is not allowed, so it fills all remaining entries.
    private int[] fromStart = new int[0];
    private int[] fromEnd = fromStart;

    /** The pattern offset of the bulge in the alignment that {@link #align} computed last. */
    private int bulgeAt;

    BulgeAligner(PackedText text) {
        this.text = text;
    }

    void follow(Pattern next) {
        pattern = next;
        if (fromStart.length != next.k + 1) {
            fromStart = new int[next.k + 1];
            fromEnd = new int[next.k + 1];
        }
    }

    /**
     * Reports the sites whose pattern starts at the genome position {@code origin}: first the one with no bulge, and
     * then those with a bulge, shortest first.
     */
    void report(long origin, SiteSink sink) {
        int mismatches = align(origin, 0);
        if (mismatches != NO_SITE) {
            sink.accept(origin + pattern.siteFrom, mismatches, null);
        }
        for (int shift = -pattern.bulges.rna(); shift <= pattern.bulges.dna(); shift++) {
            int differences = shift == 0 ? NO_SITE : align(origin, shift);
            int offset = bulgeAt;
            if (differences != NO_SITE && !isBeaten(origin, shift, differences)) {
                sink.accept(origin + pattern.siteFrom, differences, cigar(offset, shift));
            }
        }
    }

    /**
     * Whether an alignment with another bulge size is better and shares this one's PAM. Without a PAM, it must share
     * its start or its end.
     */
    private boolean isBeaten(long origin, int shift, int differences) {
        boolean hasPam = pattern.pam.common.length > 0;
        boolean byStart = !hasPam || pattern.pam.isLeft;
        boolean byEnd = !hasPam || !pattern.pam.isLeft;
        for (int other = -pattern.bulges.rna(); other <= pattern.bulges.dna(); other++) {
            boolean winsTie = Math.abs(other) < Math.abs(shift) || other == Math.abs(shift);
            int enough = winsTie ? differences : differences - 1;
            if (other != shift
                    && ((byStart && align(origin, other) <= enough)
                            || (byEnd && align(origin + shift - other, other) <= enough))) {
                return true;
            }
        }
        return false;
    }

    /**
     * Returns the mismatches plus bulged bases of the best alignment with this start and bulge size, or
     * {@link #NO_SITE}. Ties place the bulge as far left as possible.
     */
    private int align(long origin, int shift) {
        if (!isInOneContig(origin, pattern.length + shift)) {
            return NO_SITE;
        }
        listFromStart(origin);
        int mismatches = shift == 0 ? mismatchesBefore(pattern.length, 0) : placeBulge(origin, shift);
        long edge = pattern.pam.isLeft ? origin + pattern.siteFrom : origin + shift + pattern.siteTo;
        return mismatches <= pattern.k && pattern.pam.confirms(text, edge) ? mismatches + Math.abs(shift) : NO_SITE;
    }

    private int placeBulge(long origin, int shift) {
        listFromEnd(origin + shift);
        int skipped = Math.max(0, -shift);
        int fewest = NO_SITE;
        for (int after = pattern.k, before = 0; after >= 0; after--) {
            int offset = Math.max(pattern.bulgeFrom(), fromEnd[after] + 1 - skipped);
            before = mismatchesBefore(offset, before);
            if (offset + skipped <= pattern.bulgeTo() && before + after < fewest) {
                fewest = before + after;
                bulgeAt = offset;
            }
        }
        return fewest;
    }

    /**
     * Counts the mismatches before {@code offset} on the diagonal before the bulge, given that there are at least
     * {@code known}. Returns k + 1 if there are more than k.
     */
    private int mismatchesBefore(int offset, int known) {
        int count = known;
        while (count <= pattern.k && fromStart[count] < offset) {
            count++;
        }
        return count;
    }

    private void listFromStart(long origin) {
        int count = 0;
        for (int word = 0; word < pattern.packed.wordCount() && count <= pattern.k; word++) {
            for (long rest = misses(word, origin); rest != 0 && count <= pattern.k; rest ^= Long.highestOneBit(rest)) {
                count = add(fromStart, count, word * Bases.PER_WORD + Bases.leadingMatches(rest));
            }
        }
        Arrays.fill(fromStart, count, fromStart.length, pattern.length);
    }

    private void listFromEnd(long origin) {
        int count = 0;
        for (int word = pattern.packed.wordCount() - 1; word >= 0 && count <= pattern.k; word--) {
            for (long rest = misses(word, origin); rest != 0 && count <= pattern.k; rest &= rest - 1) {
                count = add(fromEnd, count, word * Bases.PER_WORD + Bases.leadingMatches(Long.lowestOneBit(rest)));
            }
        }
        Arrays.fill(fromEnd, count, fromEnd.length, -1);
    }

    private int add(int[] offsets, int count, int offset) {
        if (!pattern.isFree(offset)) {
            Arrays.fill(offsets, count, offsets.length, offset);
            return offsets.length;
        }
        offsets[count] = offset;
        return count + 1;
    }

    /**
     * Returns a bit mask of the mismatches in one 32-base word of the pattern, when the pattern starts at the genome
     * position {@code origin}. That position may be negative by up to a bulge's length; the bits for letters outside
     * the genome are never used.
     */
    private long misses(int word, long origin) {
        long wanted = origin + (long) word * Bases.PER_WORD;
        long position = Math.clamp(wanted, 0, text.length() - 1);
        long shift = 2 * Math.max(0, position - wanted);
        long inside = Bases.firstBases(pattern.length - word * Bases.PER_WORD) & Bases.LOW_BITS;
        return pattern.misses(word, text.window(position) >>> shift) | ((text.breakMask(position) >>> shift) & inside);
    }

    private boolean isInOneContig(long start, int span) {
        if (start < 0 || start + span >= text.length()) {
            return false;
        }
        Contigs contigs = text.contigs();
        return text.suffixLength(start, span) == span || start + span <= contigs.end(contigs.contigAt(start));
    }

    private int[] cigar(int offset, int shift) {
        return new int[] {
            Cigar.element(Cigar.MATCH, offset - pattern.siteFrom),
            Cigar.element(shift > 0 ? Cigar.DELETION : Cigar.INSERTION, Math.abs(shift)),
            Cigar.element(Cigar.MATCH, pattern.siteTo - offset - Math.max(0, -shift))
        };
    }
}
