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
 * A small index of the letters around the origin of each circular contig, in which the origin is no end.
 *
 * <p>Idea: a site that starts within some <i>reach</i> of an origin is taken from here, and any other from the whole
 * text. Each junction has as much again on both sides, so every plan finds there what it would on an endless circle.
 */
final class Junctions implements AutoCloseable {
    /** No site is longer than its circle, so a few turns of a short one, or so many letters, are context enough. */
    private static final int MOST_TURNS = 4;

    private static final int SHORT_CONTEXT = 256;

    final Index index;
    final OtherLetters others;
    private final Contigs contigs;
    private final int reach;

    /** The contig of each junction, ascending. */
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

    /** The offset in a circle of the first start that its junction answers for. */
    private long firstOwned(int contig) {
        return Math.max(0, contigs.length(contig) - reach);
    }

    private int owned(int contig) {
        return (int) Math.min(contigs.length(contig), 2L * reach);
    }

    private int context(int contig) {
        return (int) Math.min(reach, Math.max(SHORT_CONTEXT, MOST_TURNS * contigs.length(contig)));
    }

    /** Where a site that starts at this position of the whole text lies here; -1 if it is not taken from here. */
    long toJunction(long start) {
        int contig = contigs.contigAt(start);
        int junction = Arrays.binarySearch(circles, contig);
        long step = Math.floorMod(start - contigs.start(contig) - firstOwned(contig), contigs.length(contig));
        return junction < 0 || step >= owned(contig)
                ? -1
                : index.text().contigs().start(junction) + context(contig) + step;
    }

    /** Where a site that was found here starts in the whole text; -1 if it is in the context, or overlaps itself. */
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
