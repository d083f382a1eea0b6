package dev.tammar.search.internal;

import dev.tammar.core.internal.text.Contigs;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.core.internal.text.TextBuilder;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.index.internal.Index;
import dev.tammar.index.internal.IndexBuilder;
import java.util.Arrays;
import java.util.BitSet;

/**
 * A small index of the sequence around the origin of each circular contig, joined across the origin.
 *
 * <p>Idea: a site that starts within {@code reach} bases of an origin is taken from this index, and any other from the
 * main one. Each junction has that much context again on both sides, so a search finds there what it would on the real
 * circle.
 */
final class Junctions implements AutoCloseable {
    /**
     * A very short circular contig is repeated to give context around its origin, at most this many times or to
     * {@link #SHORT_CONTEXT} bases, whichever is more. That suffices, as no site is longer than its circle.
     */
    private static final int MOST_TURNS = 4;

    private static final int SHORT_CONTEXT = 256;

    final Index index;
    final OtherLetters others;
    private final Contigs contigs;
    private final int reach;

    /**
     * The numbers of the circular contigs, in ascending order. Contig i of this small index holds the sequence around
     * the origin of {@code circles[i]}.
     */
    private final int[] circles;

    Junctions(PackedText text, BitSet circular, int reach, Workspace workspace) {
        contigs = text.contigs();
        circles = circular.stream().toArray();
        this.reach = reach;
        try (TextBuilder builder = new TextBuilder(workspace.memoryBytes())) {
            builder.startGenome("junctions");
            for (int contig : circles) {
                byte[] letters = new byte[owned(contig) + 2 * context(contig)];
                Circles.copyLetters(text, contig, firstOwned(contig) - context(contig), letters.length, letters);
                builder.append(letters, 0, letters.length);
                builder.endContig(Integer.toString(contig));
            }
            try (PackedText junctions = builder.build()) {
                index = IndexBuilder.inMemory(workspace, junctions, "the origins of the circular contigs");
            }
        }
        others = new OtherLetters(index.text());
    }

    /**
     * Returns the offset in a circular contig from which on a site's start is near enough to the origin to be searched
     * in this index, instead of the main one.
     */
    private long firstOwned(int contig) {
        return Math.max(0, contigs.length(contig) - reach);
    }

    private int owned(int contig) {
        return (int) Math.min(contigs.length(contig), 2L * reach);
    }

    private int context(int contig) {
        return (int) Math.min(reach, Math.max(SHORT_CONTEXT, MOST_TURNS * contigs.length(contig)));
    }

    /**
     * Converts a site's start from the main index to this index of circular origins. Returns -1 if the site is not near
     * such an origin.
     */
    long toJunction(long start) {
        int contig = contigs.contigAt(start);
        int junction = Arrays.binarySearch(circles, contig);
        long step = Math.floorMod(start - contigs.start(contig) - firstOwned(contig), contigs.length(contig));
        return junction < 0 || step >= owned(contig)
                ? -1
                : index.text().contigs().start(junction) + context(contig) + step;
    }

    /**
     * Converts a site's start from this index of circular origins to the main index. Returns -1 if the site starts in
     * the padding that is only there for context, or is longer than its circle.
     */
    long toText(long start, int span) {
        int junction = index.text().contigs().contigAt(start);
        int contig = circles[junction];
        long step = start - index.text().contigs().start(junction) - context(contig);
        return step < 0 || step >= owned(contig) || span > contigs.length(contig)
                ? -1
                : contigs.start(contig) + (firstOwned(contig) + step) % contigs.length(contig);
    }

    @Override
    public void close() {
        index.close();
    }
}
