package dev.tammar.mapper.internal;

import dev.tammar.align.internal.gapped.GappedAligner;
import dev.tammar.core.internal.batch.Alignment;
import dev.tammar.core.internal.batch.AlignmentBatch;
import dev.tammar.core.internal.batch.SamFlags;
import dev.tammar.index.internal.Index;
import dev.tammar.mapper.internal.extend.Locus;
import dev.tammar.mapper.internal.extend.ReadSearch;
import dev.tammar.mapper.internal.extend.Role;
import dev.tammar.mapper.internal.mapq.Placement;
import dev.tammar.mapper.internal.mapq.Placer;
import dev.tammar.mapper.internal.records.LocusRecords;
import dev.tammar.mapper.internal.seed.Read;
import dev.tammar.mapper.internal.seed.Seeder;
import dev.tammar.mapper.internal.seed.SpanFinder;
import dev.tammar.mapper.internal.settings.MapperOptions;
import dev.tammar.mapper.internal.settings.Parameters;
import dev.tammar.mapper.internal.settings.Work;
import org.jspecify.annotations.Nullable;

/**
 * Finds the other parts of a split read, as supplementary records.
 *
 * <p>Idea: what a record clips becomes the read's span, and the search runs again. It aligns past the span as ever, so
 * a part keeps the bases that it shares with its neighbour, as at a breakpoint with microhomology.
 */
final class SplitReads {
    private final Parameters parameters;
    private final SpanFinder spans;
    private final Seeder seeder;
    private final ReadSearch search;
    private final Placer placer;
    private final LocusRecords writer;
    private final Read part = new Read();
    private final Placement placement = new Placement();
    private int parts;
    private int highestMapq;

    SplitReads(Index index, Parameters parameters, Seeder seeder, GappedAligner gapped) {
        this.parameters = parameters;
        this.seeder = seeder;
        spans = new SpanFinder(parameters);
        search = new ReadSearch(index, parameters, seeder, gapped, Role.CLIPPED_PART);
        placer = new Placer(parameters);
        writer = new LocusRecords(index.text(), parameters);
    }

    void countWork(Work work) {
        search.countWork(work);
    }

    /** Appends the parts that a primary locus leaves out. None is surer than that, unless the user says so. */
    void addParts(Read read, Locus primary, int mapq, AlignmentBatch records) {
        parts = 0;
        highestMapq = parameters.options().has(MapperOptions.Mode.KEEP_SUPPLEMENTARY_MAPQ) ? Integer.MAX_VALUE : mapq;
        addParts(read, 0, primary.clippedBefore(), records);
        addParts(read, primary.clippedBefore() + primary.alignedBases(), read.length(), records);
    }

    private void addParts(Read read, int from, int to, AlignmentBatch records) {
        Locus locus = parts < parameters.mostSupplementary() ? place(read, from, to) : null;
        if (locus != null) {
            parts++;
            int start = locus.clippedBefore();
            int end = start + locus.alignedBases();
            Alignment record =
                    writer.add(search, locus, Math.min(placement.mapq, highestMapq), SamFlags.SUPPLEMENTARY, records);
            writer.addOtherLoci(locus, record, search, null, records);
            addParts(read, from, start, records);
            addParts(read, end, to, records);
        }
    }

    /** At least half of a part must lie in the clipped bases, or it is a rival of the record that clips them. */
    private @Nullable Locus place(Read read, int from, int to) {
        int shortest = Math.max(
                Math.ceilDiv(
                        parameters.minScore(read.length()),
                        2 * parameters.scoring().match()),
                parameters.shortestSeed());
        if (to - from < shortest) {
            return null;
        }
        part.set(read.batch(), read.row());
        part.setSpan(from, to);
        spans.trimTails(part);
        if (part.spanLength() < shortest || part.isSimpleRepeat()) {
            return null;
        }
        seeder.seedClipped(part);
        search.start(part);
        if (from < read.spanEnd() - parameters.seedLength() && to - from >= 2 * shortest) {
            search.deepen();
        }
        placer.placeAlone(search, placement);
        Locus locus = placement.locus;
        if (locus == null) {
            return null;
        }
        int clippedBases =
                Math.min(to, locus.clippedBefore() + locus.alignedBases()) - Math.max(from, locus.clippedBefore());
        return 2 * clippedBases >= locus.alignedBases() ? locus : null;
    }
}
