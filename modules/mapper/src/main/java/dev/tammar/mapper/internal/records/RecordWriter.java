package dev.tammar.mapper.internal.records;

import dev.tammar.align.internal.OriginCut;
import dev.tammar.align.internal.cigar.LocalAlignment;
import dev.tammar.align.internal.cigar.RecordDescriber;
import dev.tammar.core.internal.batch.Alignment;
import dev.tammar.core.internal.batch.AlignmentBatch;
import dev.tammar.core.internal.batch.SamFlags;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.mapper.internal.extend.Locus;
import dev.tammar.mapper.internal.mapq.FragmentPlacement;
import dev.tammar.mapper.internal.mapq.Placement;
import dev.tammar.mapper.internal.mapq.ReadPlacement;
import dev.tammar.mapper.internal.seed.Read;
import dev.tammar.mapper.internal.settings.MapperOptions;
import dev.tammar.mapper.internal.settings.Parameters;
import java.util.BitSet;
import java.util.List;

/** Turns a fragment's placement into SAM records, each read's primary record first. One instance serves one thread. */
public final class RecordWriter {
    private final Parameters parameters;
    private final BitSet altContigs;
    private final boolean promotesFivePrimePart;
    private final RecordDescriber describer;
    private final OriginCut originCut;
    private final MappingStats stats;

    public RecordWriter(PackedText text, Parameters parameters, MappingStats stats) {
        this.parameters = parameters;
        altContigs = parameters.options().contigs().alt();
        promotesFivePrimePart = parameters.options().has(MapperOptions.Mode.FIVE_PRIME_PRIMARY);
        describer = new RecordDescriber(text, parameters.options().recordStyle());
        originCut = new OriginCut(text, parameters.scoring());
        this.stats = stats;
    }

    public void write(FragmentPlacement fragment, AlignmentBatch records) {
        int firstRow = records.size();
        boolean isFirstKept = writeRead(fragment.mate(0), records);
        if (fragment.size() == 2) {
            int secondRow = records.size();
            boolean isSecondKept = writeRead(fragment.mate(1), records);
            MateFields.link(records, firstRow, secondRow, fragment.mate(0).isProper && isFirstKept && isSecondKept);
            stats.addPair(records.get(firstRow), records.get(secondRow), fragment.sizeOnCircle);
        }
    }

    /** Writes a read's records. Returns false if {@code -5} made a clipped part the primary record. */
    private boolean writeRead(ReadPlacement placed, AlignmentBatch records) {
        int row = records.size();
        if (placed.main().isMapped) {
            writeMapped(placed, records);
        } else {
            records.add(placed.read.row()).flags = SamFlags.UNMAPPED;
        }
        stats.reads++;
        stats.work.readsOverBudget += placed.isOverBudget ? 1 : 0;
        for (int other = row + 1; other < records.size(); other++) {
            stats.supplementary += records.get(other).has(SamFlags.SUPPLEMENTARY) ? 1 : 0;
        }
        boolean isKept = !promotesFivePrimePart || !promoteFivePrimePart(records, row);
        records.get(row).proof = placed.provedMismatches;
        return isKept;
    }

    private void writeMapped(ReadPlacement placed, AlignmentBatch records) {
        Read read = placed.read;
        Placement main = placed.main();
        int row = records.size();
        int mismatches = writeLocus(read, main, 0, records);
        Alignment primary = records.get(row);
        stats.addMapped(primary, mismatches, main.isProvedBest);
        for (int part = 0; part < placed.partCount(); part++) {
            writeSupplementary(read, placed.part(part), records);
        }
        if (placed.hasAltRecord()) {
            Alignment onAlt = writeSupplementary(read, placed.alt, records);
            if (placed.alt.locus.overlapsOnRead(main.locus)) {
                primary.altScore = placed.alt.locus.score;
                onAlt.rivalScore = Math.max(onAlt.rivalScore, main.locus.score);
            }
        }
        writeRivals(read, main, primary, records);
    }

    private Alignment writeSupplementary(Read read, Placement placement, AlignmentBatch records) {
        int row = records.size();
        writeLocus(read, placement, SamFlags.SUPPLEMENTARY, records);
        writeRivals(read, placement, records.get(row), records);
        return records.get(row);
    }

    /**
     * Writes one record with the flags, and returns its mismatches. A locus across the origin of a circular contig gets
     * a supplementary record too, for the shorter side.
     */
    private int writeLocus(Read read, Placement placement, int flags, AlignmentBatch records) {
        Locus locus = placement.locus;
        if (!originCut.crossesOrigin(locus)) {
            return describe(read, locus, addRecord(read, placement, flags, records));
        }
        List<LocalAlignment> pieces = originCut.pieces(read.strand(locus.strand), locus);
        int mismatches = describe(read, pieces.getFirst(), addRecord(read, placement, flags, records));
        for (LocalAlignment piece : pieces.subList(1, pieces.size())) {
            describe(read, piece, addRecord(read, placement, SamFlags.SUPPLEMENTARY, records));
        }
        return mismatches;
    }

    private Alignment addRecord(Read read, Placement placement, int flags, AlignmentBatch records) {
        Alignment record = records.add(read.row());
        record.flags = flags;
        record.mapq = placement.mapq;
        record.rivalScore = placement.rivalScore;
        record.isOnAlt = altContigs.get(placement.locus.contig);
        return record;
    }

    /** Lists a placement's suboptimal hits in its record's {@code XA}, or with {@code -a} writes them as secondary records. */
    private void writeRivals(Read read, Placement placement, Alignment record, AlignmentBatch records) {
        for (int i = 0; i < placement.rivalCount(); i++) {
            Locus rival = placement.rival(i);

            if (!parameters.writesSecondaryRecords()) {
                describe(read, longestPiece(read, rival), record.otherLoci.add(read.row()));
            } else if (!altContigs.get(rival.contig) && rival.score >= parameters.minScore(read.length())) {
                writeSecondary(read, rival, records);
            }
        }
    }

    /** Writes one secondary record, which says nothing of a mate yet. */
    public Alignment writeSecondary(Read read, Locus locus, AlignmentBatch records) {
        Alignment secondary = records.add(read.row());
        secondary.flags = SamFlags.SECONDARY;
        describe(read, longestPiece(read, locus), secondary);
        return secondary;
    }

    private LocalAlignment longestPiece(Read read, Locus locus) {
        return originCut.crossesOrigin(locus)
                ? originCut.pieces(read.strand(locus.strand), locus).getFirst()
                : locus;
    }

    private int describe(Read read, LocalAlignment alignment, Alignment record) {
        return describer.describe(alignment, read.strand(alignment.strand).bases, read.batch(), record);
    }

    /** Makes the part that was sequenced first the primary record, and returns whether that changed anything. */
    private static boolean promoteFivePrimePart(AlignmentBatch records, int primaryRow) {
        int first = primaryRow;
        for (int row = primaryRow + 1; row < records.size(); row++) {
            Alignment part = records.get(row);
            if (part.has(SamFlags.SUPPLEMENTARY)
                    && !part.isOnAlt
                    && part.clippedBefore() < records.get(first).clippedBefore()) {
                first = row;
            }
        }
        records.get(primaryRow).flags ^= SamFlags.SUPPLEMENTARY;
        records.get(first).flags ^= SamFlags.SUPPLEMENTARY;
        records.swap(primaryRow, first);
        return first != primaryRow;
    }
}
