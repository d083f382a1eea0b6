package dev.tammar.compare.internal.markers;

import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.Side;
import dev.tammar.compare.internal.genome.Differences;
import dev.tammar.compare.internal.genome.HomologousPieces;
import dev.tammar.core.internal.memory.BitArray;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.core.internal.text.PackedText;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.LongStream;

/**
 * One target's contiguous copy of the range {@code [start, end)} of the pivot, which is the indexed target.
 *
 * @param origin the offset in the target's contig that corresponds to {@code start}: before that base, or after it on
 *     the reverse strand
 * @param edits for each pivot position at which the two differ, the letters that the target has in its place
 */
public record TargetCopy(
        String genome,
        String contig,
        boolean reverse,
        long origin,
        long start,
        long end,
        NavigableMap<Long, String> edits) {
    /** A copy that overlaps a better one is kept only if it extends more than this many bases further at one end. */
    private static final int LEAST_GAIN = 25;

    /**
     * Returns a target's best copies of the indexed target's {@code candidates}, each at least {@code minLength} long,
     * sorted by start. They may overlap, but none contains another. One locus of the target may be the copy of several
     * ranges.
     */
    public static List<TargetCopy> allIn(
            String genome,
            PackedText target,
            List<PairwiseAlignment> alignments,
            PackedText pivot,
            BitArray candidates,
            int minLength) {
        List<PairwiseAlignment> parts = new ArrayList<>();
        // Among equal parts, prefer that of the best alignment, since its flanks agree too.
        for (PairwiseAlignment alignment :
                alignments.stream().sorted(PairwiseAlignment.BEST_FIRST).toList()) {
            HomologousPieces.forEach(alignment, (start, end) -> {
                for (long from = candidates.nextSet(start, end); from < end; ) {
                    long to = Math.min(end, candidates.nextClear(from));
                    PairwiseAlignment part = to - from < minLength ? null : alignment.slice(Side.REFERENCE, from, to);
                    if (part != null) {
                        parts.add(part);
                    }
                    from = candidates.nextSet(to, end);
                }
            });
        }
        return outermost(parts).stream()
                .map(part -> of(genome, target, part, pivot))
                .toList();
    }

    private static Collection<PairwiseAlignment> outermost(List<PairwiseAlignment> parts) {
        parts.sort(Comparator.comparingLong(part -> -part.score()));
        NavigableMap<Long, PairwiseAlignment> byStart = new TreeMap<>();
        for (PairwiseAlignment part : parts) {
            long start = part.start(Side.REFERENCE);
            long end = part.end(Side.REFERENCE);
            Map.Entry<Long, PairwiseAlignment> better = byStart.floorEntry(start + LEAST_GAIN);
            if (better == null || better.getValue().end(Side.REFERENCE) < end - LEAST_GAIN) {
                byStart.subMap(start, end).values().removeIf(inner -> inner.end(Side.REFERENCE) <= end);
                byStart.put(start, part);
            }
        }
        return byStart.values();
    }

    private static TargetCopy of(String genome, PackedText target, PairwiseAlignment alignment, PackedText pivot) {
        NavigableMap<Long, String> edits = new TreeMap<>();
        Differences.list(alignment, target, new Differences.Sink() {
            @Override
            public void substitution(long position, byte letter) {
                edits.put(position, Character.toString(letter));
            }

            @Override
            public void insertion(long position, byte[] letters) {
                String before = edits.getOrDefault(position - 1, pivot.letters(position - 1, 1));
                edits.put(position - 1, before + new String(letters, StandardCharsets.US_ASCII));
            }

            @Override
            public void deletion(long position, int length) {
                LongStream.range(position, position + length).forEach(lost -> edits.put(lost, ""));
            }
        });
        Contigs contigs = target.contigs();
        int contig = contigs.contigAt(alignment.start(Side.QUERY));
        long origin = alignment.isReverse() ? alignment.end(Side.QUERY) : alignment.start(Side.QUERY);
        return new TargetCopy(
                genome,
                contigs.name(contig),
                alignment.isReverse(),
                origin - contigs.start(contig),
                alignment.start(Side.REFERENCE),
                alignment.end(Side.REFERENCE),
                edits);
    }

    /**
     * Returns the location in the target of the indexed target's range {@code [from, to)}, which must lie within this
     * copy.
     */
    Marker.Place place(long from, long to) {
        long first = offsetOf(from);
        long second = offsetOf(to);
        return new Marker.Place(genome, contig, Math.min(first, second), Math.max(first, second), reverse);
    }

    private long offsetOf(long position) {
        long letters = position - start;
        for (String edit : edits.headMap(position).values()) {
            letters += edit.length() - 1;
        }
        return reverse ? origin - letters : origin + letters;
    }
}
