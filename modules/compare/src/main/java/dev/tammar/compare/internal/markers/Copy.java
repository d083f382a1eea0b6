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
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.LongStream;

/**
 * A range of the pivot as it lies, in one piece, in a target.
 *
 * @param origin the offset in the target's contig that stands for the range's start: before its first base, or on the
 *     reverse strand after it
 * @param edits for each position of the pivot where the two differ, the letters that the target has in its place
 */
public record Copy(
        String genome,
        String contig,
        boolean reverse,
        long origin,
        long start,
        long end,
        NavigableMap<Long, String> edits) {
    /** The pieces of a target's one-to-one alignments that have so many bases among the pivot's candidates. */
    public static List<Copy> allIn(
            String genome,
            PackedText target,
            List<PairwiseAlignment> alignments,
            PackedText pivot,
            BitArray candidates,
            int minLength) {
        List<Copy> copies = new ArrayList<>();
        for (PairwiseAlignment alignment : alignments) {
            HomologousPieces.forEach(alignment, (start, end) -> {
                for (long from = candidates.nextSet(start, end); from < end; ) {
                    long to = Math.min(end, candidates.nextClear(from));
                    PairwiseAlignment part = to - from < minLength ? null : alignment.slice(Side.REFERENCE, from, to);
                    if (part != null) {
                        copies.add(of(genome, target, part, pivot));
                    }
                    from = candidates.nextSet(to, end);
                }
            });
        }
        return copies;
    }

    private static Copy of(String genome, PackedText target, PairwiseAlignment alignment, PackedText pivot) {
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
        return new Copy(
                genome,
                contigs.name(contig),
                alignment.isReverse(),
                origin - contigs.start(contig),
                alignment.start(Side.REFERENCE),
                alignment.end(Side.REFERENCE),
                edits);
    }

    /** Where a part of the range lies in the target. */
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
