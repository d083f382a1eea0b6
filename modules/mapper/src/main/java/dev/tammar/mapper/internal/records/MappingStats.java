package dev.tammar.mapper.internal.records;

import dev.tammar.core.internal.batch.Alignment;
import dev.tammar.core.internal.batch.Cigar;
import dev.tammar.core.internal.batch.SamFlags;
import dev.tammar.mapper.internal.settings.Work;

/** Counts of primary records, and of supplementary ones. Each thread has its own, and they are added up. */
public final class MappingStats {
    public long reads;
    public long mapped;

    /** The number of reads that have a mate. */
    public long paired;

    public long properlyPaired;

    /** Mapped reads that no gapless place, seen or unseen, can outscore. */
    public long provedBest;

    public long supplementary;

    /** The number of read bases that are aligned to a reference base, as a match or a mismatch. */
    public long alignedBases;

    public long mismatches;

    /** The sum of the insert sizes of proper pairs. */
    public long insertSum;

    /** The sum of the squared insert sizes of proper pairs. */
    public long insertSquares;

    public final Work work = new Work();

    public void add(MappingStats other) {
        work.add(other.work);

        reads += other.reads;
        mapped += other.mapped;
        paired += other.paired;
        properlyPaired += other.properlyPaired;
        provedBest += other.provedBest;
        supplementary += other.supplementary;
        alignedBases += other.alignedBases;
        mismatches += other.mismatches;
        insertSum += other.insertSum;
        insertSquares += other.insertSquares;
    }

    public void addMapped(Alignment record, int newMismatches, boolean isProvedBest) {
        mapped++;
        mismatches += newMismatches;
        provedBest += isProvedBest ? 1 : 0;
        for (int i = 0; i < record.cigarLength(); i++) {
            alignedBases += Cigar.isColumns(record.cigar(i)) ? Cigar.length(record.cigar(i)) : 0;
        }
    }

    /**
     * Counts a pair. {@code sizeOnCircle} is its insert size on a circular contig, where {@code TLEN} may differ, or
     * else 0.
     */
    public void addPair(Alignment first, Alignment second, int sizeOnCircle) {
        paired += 2;
        if (first.has(SamFlags.PROPER_PAIR)) {
            properlyPaired += 2;
            long size = sizeOnCircle > 0 ? sizeOnCircle : Math.abs(first.templateLength);
            insertSum += size;
            insertSquares += size * size;
        }
    }

    public double insertMean() {
        return properlyPaired == 0 ? 0 : 2.0 * insertSum / properlyPaired;
    }

    public double insertDeviation() {
        double squares = properlyPaired == 0 ? 0 : 2.0 * insertSquares / properlyPaired;
        return Math.sqrt(Math.max(squares - insertMean() * insertMean(), 0));
    }
}
