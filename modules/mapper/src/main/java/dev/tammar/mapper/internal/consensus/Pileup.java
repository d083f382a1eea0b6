package dev.tammar.mapper.internal.consensus;

import dev.tammar.core.internal.batch.Alignment;
import dev.tammar.core.internal.batch.AlignmentBatch;
import dev.tammar.core.internal.batch.ByteColumn;
import dev.tammar.core.internal.batch.Cigar;
import dev.tammar.core.internal.batch.ReadBatch;
import dev.tammar.core.internal.batch.SamFlags;
import dev.tammar.core.internal.memory.ByteArray;
import dev.tammar.core.internal.memory.IntArray;
import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedText;

/**
 * What the confidently mapped reads show at each position of the reference.
 *
 * <p>Idea: only differences from the reference are counted, and the depth is stored as its change at each position. The
 * reads with the reference base are the depth minus the reads that differ. So a read costs time for its edits, not for
 * its length. The counts do not depend on the order of the reads.
 */
public final class Pileup implements AutoCloseable {
    /**
     * Each position has this many counts of reads: one for each base, one for deletions, and one for insertions and
     * clips.
     */
    private static final int COUNTS = 6;

    private static final int DELETED = 4;
    private static final int BROKEN = 5;

    public static final int BYTES_PER_POSITION = Integer.BYTES * (COUNTS + 1) + 1;

    private static final int LEAST_MAPQ = 20;

    private final PackedText reference;
    private final IntArray counts;

    /** How the depth changes at each position, modulo 2^32; after {@link #finish}, the depth itself. */
    private final IntArray depths;

    /**
     * For each position, two bits for each non-reference base: whether a forward read has it, and whether a reverse
     * read does.
     */
    private final ByteArray strands;

    private long bases;
    private long mappedBases;

    public Pileup(PackedText reference) {
        this.reference = reference;
        counts = IntArray.allocate(COUNTS * reference.length());
        depths = IntArray.allocate(reference.length());
        strands = ByteArray.allocate(reference.length());
    }

    /** Adds a batch of records, whose CIGARs must use {@code =} and {@code X}. Any thread may call this. */
    public synchronized void add(ReadBatch reads, AlignmentBatch records) {
        bases += reads.bases().bytes().size();
        for (int row = 0; row < records.size(); row++) {
            Alignment record = records.get(row);
            if (!record.has(SamFlags.UNMAPPED | SamFlags.SECONDARY)) {
                mappedBases += reads.bases().length(record.read) - record.clippedBefore() - record.clippedAfter();
                if (record.mapq >= LEAST_MAPQ) {
                    add(record, reads.bases());
                }
            }
        }
    }

    private void add(Alignment record, ByteColumn letters) {
        long position = reference.contigs().start(record.contig) + record.start;
        addDepth(position, position + record.span, 1);
        int offset = 0;
        for (int i = 0; i < record.cigarLength(); i++) {
            int element = record.cigar(i);
            int length = Cigar.length(element);
            switch (Cigar.operation(element)) {
                case Cigar.DIFFERENT -> {
                    for (int next = 0; next < length; next++) {
                        addMismatch(position + next, record, letters, offset + next);
                    }
                }
                case Cigar.DELETION -> {
                    for (int next = 0; next < length; next++) {
                        increment(position + next, DELETED);
                    }
                }
                case Cigar.INSERTION, Cigar.SOFT_CLIP -> increment(position, BROKEN);
                default -> {}
            }
            position += Cigar.referenceBases(element);
            offset += Cigar.operation(element) == Cigar.SOFT_CLIP ? length : Cigar.queryBases(element);
        }
    }

    /** Counts the read's base at {@code offset}, which is an offset in the read as it lies on the forward strand. */
    private void addMismatch(long position, Alignment record, ByteColumn letters, int offset) {
        boolean isReverse = record.has(SamFlags.REVERSE);
        byte letter = isReverse
                ? Bases.complement(letters.array()[letters.end(record.read) - 1 - offset])
                : letters.array()[letters.start(record.read) + offset];
        int base = Bases.code(letter);
        if (base == Bases.OTHER) {
            addDepth(position, position + 1, -1);
        } else {
            increment(position, base);
            strands.set(position, (byte) (strands.get(position) | (1 << (2 * base + (isReverse ? 1 : 0)))));
        }
    }

    private void addDepth(long start, long end, int reads) {
        depths.set(start, depths.get(start) + reads);
        depths.set(end, depths.get(end) - reads);
    }

    private void increment(long position, int kind) {
        counts.set(COUNTS * position + kind, counts.get(COUNTS * position + kind) + 1);
    }

    /** Turns the changes of depth into depths. Call it once, after the last read and before any query. */
    void finish() {
        for (long position = 1; position < depths.length(); position++) {
            depths.set(position, depths.get(position) + depths.get(position - 1));
        }
    }

    PackedText reference() {
        return reference;
    }

    /** Returns the number of reads that have a base or a deletion at a position. */
    long depth(long position) {
        return depths.get(position);
    }

    /**
     * Fills {@code reads} with the number of reads that have each base. The reference must not be N at the position.
     */
    void countBases(long position, long[] reads) {
        long others = deleted(position);
        for (int base = 0; base < Bases.OTHER; base++) {
            reads[base] = counts.get(COUNTS * position + base);
            others += reads[base];
        }
        reads[reference.base(position)] += depth(position) - others;
    }

    long deleted(long position) {
        return counts.get(COUNTS * position + DELETED);
    }

    /** Returns the number of reads that have an insertion or a clip just before a position. */
    long broken(long position) {
        return counts.get(COUNTS * position + BROKEN);
    }

    /** Whether reads of both strands have a base. The reference's own base is taken to be on both. */
    boolean isOnBothStrands(long position, int base) {
        return base == reference.base(position) || ((strands.get(position) >>> (2 * base)) & 3) == 3;
    }

    synchronized long bases() {
        return bases;
    }

    synchronized long mappedBases() {
        return mappedBases;
    }

    @Override
    public void close() {
        counts.close();
        depths.close();
        strands.close();
    }
}
