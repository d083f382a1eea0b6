package dev.tammar.mapper.internal;

import dev.tammar.align.internal.GappedAligner;
import dev.tammar.align.internal.Hit;
import dev.tammar.core.internal.batch.Alignment;
import dev.tammar.core.internal.batch.AlignmentBatch;
import dev.tammar.core.internal.batch.ReadBatch;
import dev.tammar.core.internal.batch.SamFlags;
import dev.tammar.index.internal.Index;
import dev.tammar.index.internal.search.SeedBatch;
import java.util.Arrays;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Maps batches of reads to batches of records. One instance serves one thread, and a read's records depend on nothing
 * but the read, its mate and the insert sizes.
 */
public final class BatchMapper {
    /** A longer read is placed whole and without gaps, or else piece by piece. */
    public static final int LONGEST_GAPPED = 5000;

    private static final int LONG_READ_MISMATCHES = 20;
    private static final int LONG_READ_PIECE = 1000;
    private static final int MOST_PIECES = 8;
    private static final int MOST_SUPPLEMENTARY = 4;

    private final InsertSizes inserts;
    private final SeedScout scout;
    private final ReadSearch[] mates = new ReadSearch[2];
    private final Placement[] placements = {new Placement(), new Placement()};
    private final Mapq odds;
    private final PairPlacer pairs;
    private final RecordWriter writer;
    private final MappingStats stats = new MappingStats();

    // For what the primary record clips, and for the pieces of a long read.
    private final Read part;
    private final ReadSearch partSearch;
    private final Placement partPlacement = new Placement();

    public BatchMapper(Index index, MapperOptions options, InsertSizes inserts) {
        this.inserts = inserts;
        SeedBatch seeds = index.newSeedBatch();
        scout = new SeedScout(index, seeds, options.scoring());
        part = new Read(seeds);
        GappedAligner gapped = new GappedAligner(index.text(), options.scoring());
        Arrays.setAll(mates, _ -> new ReadSearch(index, options, gapped, part));
        partSearch = new ReadSearch(index, options, gapped, part);
        odds = new Mapq(options.scoring());
        pairs = new PairPlacer(mates, placements, index.text(), inserts, odds);
        writer = new RecordWriter(index.text(), options.scoring());
    }

    /** What this instance has mapped so far. */
    public MappingStats stats() {
        return stats;
    }

    /** Replaces the records by those of the reads. */
    public void map(ReadBatch reads, AlignmentBatch records) {
        records.clear();
        for (int from = 0; from < reads.size(); ) {
            int count = scout.nextGroup(reads, from);
            for (int i = 0; i < count; i++) {
                if (reads.startsPair(from + i)) {
                    mapPair(reads, scout.read(i), scout.read(++i), records);
                } else {
                    mapAlone(reads, scout.read(i), records);
                }
            }
            from += count;
        }
    }

    /** Shows the hits of up to so many pairs, each mate placed alone, where both reach a MAPQ. Returns the pairs used. */
    int placeMatesAlone(ReadBatch reads, int mostPairs, int leastMapq, BiConsumer<Hit, Hit> observer) {
        int used = 0;
        for (int from = 0; from < reads.size() && used < mostPairs; ) {
            int count = scout.nextGroup(reads, from);
            for (int i = 0; i < count && used < mostPairs; i++) {
                if (reads.startsPair(from + i)
                        && !scout.read(i).isLong()
                        && !scout.read(i + 1).isLong()) {
                    for (int mate = 0; mate < 2; mate++) {
                        mates[mate].start(scout.read(i + mate), Mapq.MARGIN);
                        placements[mate].chooseAlone(mates[mate], reads, odds);
                    }
                    Hit first = placements[0].hit;
                    Hit second = placements[1].hit;
                    if (first != null
                            && second != null
                            && Math.min(placements[0].mapq, placements[1].mapq) >= leastMapq) {
                        observer.accept(first, second);
                    }
                    used++;
                }
            }
            from += count;
        }
        return used;
    }

    private void mapAlone(ReadBatch reads, Read read, AlignmentBatch records) {
        if (read.isLong()) {
            mapLong(reads, read, records);
            return;
        }
        mates[0].start(read, Mapq.MARGIN);
        mates[0].deepen();
        mates[0].prove();
        placements[0].chooseAlone(mates[0], reads, odds);
        addRecords(reads, mates[0], placements[0], records);
    }

    private void mapPair(ReadBatch reads, Read first, Read second, AlignmentBatch records) {
        int firstRow = records.size();
        int secondRow;
        boolean proper = false;
        if (first.isLong() || second.isLong()) {
            mapAlone(reads, first, records);
            secondRow = records.size();
            mapAlone(reads, second, records);
        } else {
            mates[0].start(first, ReadSearch.MATE_MARGIN);
            mates[1].start(second, ReadSearch.MATE_MARGIN);
            proper = pairs.place(reads);
            addRecords(reads, mates[0], placements[0], records);
            secondRow = records.size();
            addRecords(reads, mates[1], placements[1], records);
            if (proper && FoldBack.isShownBy(records, firstRow, secondRow)) {
                proper = isWithinBounds();
            }
        }
        MateFields.link(records, firstRow, secondRow, proper);
        stats.addPair(records.get(firstRow));
    }

    private boolean isWithinBounds() {
        Hit first = placements[0].hit;
        Hit second = placements[1].hit;
        return first != null && second != null && inserts.isWithinBounds(first, second);
    }

    /** With no whole place, the primary record is the first of a few pieces that maps, and the rest is clipped. */
    private void mapLong(ReadBatch reads, Read read, AlignmentBatch records) {
        mates[0].startLong(read, LONG_READ_MISMATCHES);
        placements[0].chooseAlone(mates[0], reads, odds);
        for (int piece = 0; piece < MOST_PIECES && placements[0].hit == null; piece++) {
            int from = (int) ((long) (read.length() - LONG_READ_PIECE) * piece / (MOST_PIECES - 1));
            if (placePart(reads, read.row, from, from + LONG_READ_PIECE) != null) {
                addPrimary(reads, partSearch, partPlacement, records).proof = mates[0].proof.mismatches();
                return;
            }
        }
        addPrimary(reads, mates[0], placements[0], records);
    }

    private void addRecords(ReadBatch reads, ReadSearch search, Placement placement, AlignmentBatch records) {
        Alignment primary = addPrimary(reads, search, placement, records);
        Hit hit = placement.hit;
        if (hit != null && hit.readEnd - hit.readStart < search.read().length()) {
            addClippedParts(reads, search.read(), hit, primary, records, records.size() + MOST_SUPPLEMENTARY);
        }
    }

    private Alignment addPrimary(ReadBatch reads, ReadSearch search, Placement placement, AlignmentBatch records) {
        Alignment record = records.add(search.read().row);
        record.proof = search.proof.mismatches();
        record.mapq = placement.mapq;
        stats.reads++;
        Hit hit = placement.hit;
        if (hit == null) {
            record.flags = SamFlags.UNMAPPED;
        } else {
            boolean provedBest =
                    search != partSearch && hit.penalty <= Math.min(search.proof.penalty(), search.hits.bestPenalty());
            stats.addMapped(record, writer.describe(reads, search, hit, record), provedBest);
        }
        return record;
    }

    /** Maps what a hit clips as reads of their own, and so on for what those clip, while the rows last. */
    private void addClippedParts(
            ReadBatch reads, Read read, Hit hit, Alignment primary, AlignmentBatch records, int mostRows) {
        int row = read.row;
        int start = read.offset;
        int end = start + read.length();
        int alignedStart = hit.strand == 0 ? start + hit.readStart : end - hit.readEnd;
        int alignedEnd = alignedStart + hit.readEnd - hit.readStart;
        int leastScore = partSearch.minScoreFor(reads.bases().length(row));
        for (int side = 0; side < 2 && records.size() < mostRows; side++) {
            int from = side == 0 ? start : alignedEnd;
            int to = side == 0 ? alignedStart : end;
            Hit found = to - from < leastScore ? null : placePart(reads, row, from, to);
            if (found != null && found.score(to - from) >= leastScore) {
                Alignment record = records.add(row);
                record.flags = SamFlags.SUPPLEMENTARY;
                record.mapq = Math.min(partPlacement.mapq, primary.mapq);
                writer.describe(reads, partSearch, found, record);
                stats.supplementary++;
                addClippedParts(reads, part, found, primary, records, mostRows);
            }
        }
    }

    private @Nullable Hit placePart(ReadBatch reads, int row, int from, int to) {
        part.set(reads, row, from, to);
        partSearch.startAlone(part);
        if (to - from < LONG_READ_PIECE) {
            partSearch.deepenClipped();
        } else {
            partSearch.deepen();
        }
        partPlacement.chooseAlone(partSearch, reads, odds);
        return partPlacement.hit;
    }
}
