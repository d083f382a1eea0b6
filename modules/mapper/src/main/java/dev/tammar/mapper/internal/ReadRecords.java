package dev.tammar.mapper.internal;

import dev.tammar.align.internal.gapped.GappedAligner;
import dev.tammar.core.internal.batch.Alignment;
import dev.tammar.core.internal.batch.AlignmentBatch;
import dev.tammar.core.internal.batch.SamFlags;
import dev.tammar.index.internal.Index;
import dev.tammar.mapper.internal.extend.Locus;
import dev.tammar.mapper.internal.extend.ReadSearch;
import dev.tammar.mapper.internal.mapq.Placement;
import dev.tammar.mapper.internal.records.LocusRecords;
import dev.tammar.mapper.internal.records.MappingStats;
import dev.tammar.mapper.internal.seed.Seeder;
import dev.tammar.mapper.internal.settings.MapperOptions;
import dev.tammar.mapper.internal.settings.MapperOptions.Mode;
import dev.tammar.mapper.internal.settings.Parameters;
import dev.tammar.mapper.internal.settings.Work;

/** Appends all records of a read that has been placed, the primary one first. One instance serves one thread. */
final class ReadRecords {
    private final MapperOptions options;
    private final LocusRecords writer;
    private final SplitReads splitReads;
    private final MappingStats stats;

    ReadRecords(Index index, Parameters parameters, Seeder seeder, GappedAligner gapped, MappingStats stats) {
        options = parameters.options();
        writer = new LocusRecords(index.text(), parameters);
        splitReads = new SplitReads(index, parameters, seeder, gapped);
        this.stats = stats;
    }

    void countWork(Work work) {
        splitReads.countWork(work);
    }

    /**
     * Says whether the primary record is still the placement's, as {@code -5} may choose another part.
     *
     * @param isProper a proper pair gets no secondary records, as in bwa
     */
    boolean add(ReadSearch search, Placement placement, AltLoci alt, boolean isProper, AlignmentBatch records) {
        int row = records.size();
        stats.reads++;
        stats.work.readsOverBudget += search.budget().isSpent() ? 1 : 0;
        boolean listsOthers = !isProper || !options.has(Mode.SECONDARY_RECORDS);
        Locus locus = placement.locus;
        Locus altLocus = alt.placement.locus;
        if (locus != null) {
            Alignment primary = addPrimary(search, locus, placement.mapq, records);
            // As in bwa, XA goes with the best locus, though that be on an ALT contig.
            Alignment best = primary;
            Locus bestLocus = locus;
            if (altLocus != null && (altLocus.score > locus.score || !altLocus.overlapsOnRead(locus))) {
                Alignment onAlt = addAlt(alt, altLocus, locus, primary, records);
                if (altLocus.overlapsOnRead(locus) && !options.has(Mode.SECONDARY_RECORDS)) {
                    best = onAlt;
                    bestLocus = altLocus;
                }
            }
            if (listsOthers) {
                writer.addOtherLoci(bestLocus, best, search, alt.searched(), records);
            }
        } else if (altLocus != null) {
            Alignment primary = addPrimary(alt.search, altLocus, alt.placement.mapq, records);
            if (listsOthers) {
                writer.addOtherLoci(altLocus, primary, search, alt.search, records);
            }
        } else {
            records.add(search.read().row()).flags = SamFlags.UNMAPPED;
        }
        for (int other = row + 1; other < records.size(); other++) {
            stats.supplementary += records.get(other).has(SamFlags.SUPPLEMENTARY) ? 1 : 0;
        }
        boolean isKept = !options.has(Mode.FIVE_PRIME_PRIMARY) || !promoteFivePrimePart(records, row);
        records.get(row).proof = search.provedMismatches();
        return isKept;
    }

    private Alignment addPrimary(ReadSearch search, Locus locus, int mapq, AlignmentBatch records) {
        boolean isProvedBest =
                locus.penalty <= Math.min(search.provedPenalty(), search.loci().bestPenalty());
        Alignment primary = writer.add(search, locus, mapq, 0, records);
        stats.addMapped(primary, writer.mismatches(), isProvedBest);
        if (locus.alignedBases() < locus.readLength) {
            splitReads.addParts(search.read(), locus, mapq, records);
        }
        return primary;
    }

    /** For a locus that is better than the primary record's, or holds other bases of the read. */
    private Alignment addAlt(AltLoci alt, Locus altLocus, Locus locus, Alignment primary, AlignmentBatch records) {
        Alignment record = writer.add(alt.search, altLocus, alt.placement.mapq, SamFlags.SUPPLEMENTARY, records);
        if (altLocus.overlapsOnRead(locus)) {
            primary.altScore = altLocus.score;
            record.rivalScore = Math.max(record.rivalScore, locus.score);
        }
        return record;
    }

    /** Makes the part that was sequenced first the primary record, and says whether that changed anything. */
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
