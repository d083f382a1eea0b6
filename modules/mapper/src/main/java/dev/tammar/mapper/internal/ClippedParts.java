package dev.tammar.mapper.internal;

import dev.tammar.align.internal.cigar.LocalAlignment;
import dev.tammar.mapper.internal.extend.Locus;
import dev.tammar.mapper.internal.extend.Role;
import dev.tammar.mapper.internal.mapq.Placement;
import dev.tammar.mapper.internal.mapq.ReadPlacement;
import dev.tammar.mapper.internal.seed.Read;
import dev.tammar.mapper.internal.seed.SpanFinder;
import dev.tammar.mapper.internal.settings.MapperOptions;
import dev.tammar.mapper.internal.settings.Parameters;
import dev.tammar.mapper.internal.settings.Threshold;

/**
 * Hands out the parts of a read that its records clip, each as a read whose span is that part.
 *
 * <p>A part is aligned past its span like any read, so it keeps the bases that it shares with the neighbouring record, as
 * at a breakpoint with microhomology.
 */
final class ClippedParts {
    private final Parameters parameters;
    private final SpanFinder spans;
    private final Read part = new Read();
    private final boolean keepsOwnMapq;
    private Read read = new Read();
    private ReadPlacement placed = new ReadPlacement();

    /** A stack of the clipped ranges that are yet to be searched, each as its start and end on the read. */
    private final int[] pending;

    private int depth;

    // The range that was handed out last.
    private int from;
    private int to;

    ClippedParts(Parameters parameters) {
        this.parameters = parameters;
        spans = new SpanFinder(parameters);
        keepsOwnMapq = parameters.options().has(MapperOptions.Mode.KEEP_SUPPLEMENTARY_MAPQ);
        pending = new int[2 * (parameters.get(Threshold.MOST_SUPPLEMENTARY) + 2)];
    }

    /** Starts with what a read's primary record clips. */
    void begin(Read newRead, ReadPlacement newPlaced) {
        read = newRead;
        placed = newPlaced;
        depth = from = 0;
        to = read.length();
        if (placed.main().isMapped && placed.main().locus.alignedBases() < to) {
            pushClips(placed.main().locus);
        }
    }

    private void pushClips(LocalAlignment aligned) {
        pending[depth++] = aligned.clippedBefore() + aligned.alignedBases();
        pending[depth++] = to;
        pending[depth++] = from;
        pending[depth++] = aligned.clippedBefore();
    }

    /** Moves to the next clipped range that is worth a search, and returns whether there is one. */
    boolean next() {
        while (depth > 0 && placed.partCount() < parameters.get(Threshold.MOST_SUPPLEMENTARY)) {
            to = pending[--depth];
            from = pending[--depth];
            if (to - from >= shortestPart()) {
                part.set(read.batch(), read.row());
                part.setSpan(from, to);
                spans.trimTails(part);
                if (part.spanLength() >= shortestPart() && !part.isLowComplexity()) {
                    return true;
                }
            }
        }
        return false;
    }

    /**
     * Returns the shortest clip worth a search. A supplementary record must reach {@code -T} and lie at least half in
     * the clip.
     */
    private int shortestPart() {
        int bases = Math.ceilDiv(
                parameters.minScore(read.length()), 2 * parameters.scoring().match());
        return Math.max(bases, parameters.shortestSeedLength());
    }

    Read part() {
        return part;
    }

    Role role() {
        boolean isInSpan = from < read.spanEnd() - parameters.seedLength();
        return isInSpan && to - from >= 2 * shortestPart() ? Role.CLIPPED_PART : Role.CLIPPED_TAIL;
    }

    /**
     * Keeps a part's placement as a supplementary record, and returns whether it did. An alignment that lies mostly
     * outside the clipped range is not kept: it is a suboptimal hit of the record that clips the range.
     */
    boolean accept(Placement placement) {
        Locus locus = placement.locus;
        int inRange =
                Math.min(to, locus.clippedBefore() + locus.alignedBases()) - Math.max(from, locus.clippedBefore());
        if (!placement.isMapped || 2 * inRange < locus.alignedBases()) {
            return false;
        }
        placement.mapq = keepsOwnMapq ? placement.mapq : Math.min(placement.mapq, placed.main().mapq);
        placed.keepNextPart();
        pushClips(locus);
        return true;
    }
}
