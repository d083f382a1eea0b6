package dev.tammar.search.internal;

import dev.tammar.align.internal.kangaroo.Extender;
import dev.tammar.core.internal.batch.Cigar;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.core.internal.text.PackedText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Aligns a pattern by edit distance within a band of diagonals, and reports only the best alignment of each locus.
 *
 * <p>Idea: take the best alignment for each end position. Drop it if an alignment with a nearby end could be extended
 * or shortened to this end, at one edit per base, and be as good. Among the rest that share a start, keep the one with
 * the fewest edits, then the fewest gaps, then the first end. Both rules look only a few diagonals away, so the result
 * does not depend on how the genome is cut into bands.
 */
final class LocusAligner {
    // The array component is safe, as these records are never compared with equals or hashed.
    @SuppressWarnings("ArrayRecordComponent")
    private record Alignment(long diagonal, long start, int edits, int gaps, int[] cigar) {
        boolean beats(Alignment other) {
            return edits != other.edits
                    ? edits < other.edits
                    : gaps != other.gaps ? gaps < other.gaps : diagonal < other.diagonal;
        }
    }

    private final PackedText text;
    private final Extender extender;
    private final EditWavefronts waves;
    private final List<Alignment> alignments = new ArrayList<>();
    private Pattern pattern = new Pattern(Pam.NONE, false);

    // For each diagonal of the band: the fewest edits of an alignment that ends on it, and the diagonal where that one
    // starts. The start is tracked only if the pattern begins with a PAM or an exact end.
    private int[] distances = new int[0];
    private long[] sources = new long[0];
    private int[] scratch = new int[0];

    LocusAligner(PackedText text, Extender extender, Tuning tuning) {
        this.text = text;
        this.extender = extender;
        waves = new EditWavefronts(extender, tuning.keptWaves());
    }

    /**
     * Returns how many diagonals away a competing alignment can lie and still decide whether an alignment is reported.
     */
    static int margin(int k) {
        return 3 * k;
    }

    /**
     * Aligns the pattern on the diagonals {@code [from, to)}, and reports the best alignments that end on
     * {@code [ownFrom, ownTo)}. The outer diagonals only supply competitors.
     */
    void report(Pattern wanted, long from, long to, long ownFrom, long ownTo, SiteSink sink) {
        pattern = wanted;
        if (distances.length < to - from) {
            distances = new int[(int) (to - from)];
            sources = new long[distances.length];
            scratch = new int[distances.length];
        }
        Contigs contigs = text.contigs();
        for (int contig = contigs.contigAt(Math.clamp(from + wanted.length, 0, text.length() - 1));
                contig < contigs.count() && contigs.start(contig) < to + wanted.k;
                contig++) {
            alignments.clear();
            align(
                    contigs.start(contig),
                    contigs.end(contig),
                    Math.max(from, contigs.start(contig) - Math.min(wanted.k, wanted.freeTo - wanted.freeFrom)),
                    Math.min(to, contigs.end(contig) - wanted.length + 1));
            reportBest(ownFrom, ownTo, sink);
        }
    }

    private void align(long contigStart, long contigEnd, long first, long limit) {
        long from = first;
        long to = limit;
        while (from < to && !mayEnd(from)) {
            from++;
        }
        while (from < to && !mayEnd(to - 1)) {
            to--;
        }
        if (from >= to) {
            return;
        }
        long lowestSource = Math.max(contigStart, from - pattern.k);
        if (pattern.freeFrom == 0) {
            waves.run(pattern, lowestSource, Long.MAX_VALUE, from, to, distances);
        } else {
            alignFromEach(lowestSource, Math.min(to + pattern.k, contigEnd), from, to);
        }
        int count = (int) (to - from);
        for (int i = 0; i < count; i++) {
            distances[i] = distances[i] <= pattern.k && mayEnd(from + i) ? distances[i] : pattern.k + 1;
        }
        dropShadows(count);
        for (int i = 0; i < count; i++) {
            if (distances[i] <= pattern.k) {
                trace(from + i, distances[i], sources[i]);
            }
        }
    }

    /**
     * Aligns from each allowed start diagonal separately. That is needed when the pattern begins with a PAM or an exact
     * end, which rules out some starts. Ties go to the start nearest the end's diagonal.
     */
    private void alignFromEach(long lowestSource, long sourceLimit, long from, long to) {
        Arrays.fill(distances, 0, (int) (to - from), pattern.k + 1);
        for (long source = lowestSource; source < sourceLimit; source++) {
            if (!mayStart(source)) {
                continue;
            }
            long first = Math.max(from, source - pattern.k);
            long limit = Math.min(to, source + pattern.k + 1);
            waves.run(pattern, source, source, first, limit, scratch);
            for (long diagonal = first; diagonal < limit; diagonal++) {
                int i = (int) (diagonal - from);
                int distance = scratch[(int) (diagonal - first)];
                if (distance < distances[i]
                        || (distance == distances[i]
                                && Math.abs(source - diagonal) < Math.abs(sources[i] - diagonal))) {
                    distances[i] = distance;
                    sources[i] = source;
                }
            }
        }
    }

    private boolean mayStart(long source) {
        return extender.matchesAll(0, pattern.freeFrom, source)
                && (!pattern.pam.isLeft || pattern.pam.confirms(text, source + pattern.siteFrom));
    }

    private boolean mayEnd(long diagonal) {
        return extender.matchesAll(pattern.freeTo, pattern.length, diagonal)
                && (pattern.pam.isLeft || pattern.pam.confirms(text, diagonal + pattern.siteTo));
    }

    /**
     * Discards each end position that a nearby one explains: its edits are at least the other's plus the number of
     * diagonals between them.
     */
    private void dropShadows(int count) {
        int none = pattern.k + 1;
        int fromLeft = none;
        for (int i = 0; i < count; i++) {
            scratch[i] = fromLeft;
            fromLeft = Math.min(fromLeft, distances[i]) + 1;
        }
        int fromRight = none;
        for (int i = count - 1; i >= 0; i--) {
            int own = distances[i];
            distances[i] = own < Math.min(scratch[i], fromRight) ? own : none;
            fromRight = Math.min(fromRight, own) + 1;
        }
    }

    private void trace(long diagonal, int edits, long source) {
        if (pattern.freeFrom > 0) {
            waves.run(pattern, source, source, diagonal, diagonal + 1, scratch);
        }
        int[] cigar = waves.trace(diagonal, edits);
        long start = diagonal + pattern.siteTo;
        int gaps = 0;
        for (int element : cigar) {
            start -= Cigar.operation(element) == Cigar.INSERTION ? 0 : Cigar.length(element);
            gaps += Cigar.operation(element) == Cigar.MATCH ? 0 : Cigar.length(element);
        }
        alignments.add(new Alignment(diagonal, start, edits, gaps, cigar));
    }

    private void reportBest(long ownFrom, long ownTo, SiteSink sink) {
        for (int i = 0; i < alignments.size(); i++) {
            Alignment own = alignments.get(i);
            boolean isWanted =
                    own.diagonal >= ownFrom && own.diagonal < ownTo && own.start >= sink.from && own.start < sink.limit;
            if (isWanted && !isBeaten(i, -1) && !isBeaten(i, 1)) {
                sink.accept(own.start, own.edits, own.gaps == 0 ? null : own.cigar);
            }
        }
    }

    /**
     * Whether a better alignment has the same start as the one at {@code index}. It looks to the left if {@code step}
     * is -1, and to the right if it is 1.
     */
    private boolean isBeaten(int index, int step) {
        Alignment own = alignments.get(index);
        for (int i = index + step; i >= 0 && i < alignments.size(); i += step) {
            Alignment other = alignments.get(i);
            if (Math.abs(other.diagonal - own.diagonal) > 2L * pattern.k) {
                break;
            }
            if (other.start == own.start && other.beats(own)) {
                return true;
            }
        }
        return false;
    }
}
