package dev.tammar.compare.internal.job.align;

import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.RecordDescriber;
import dev.tammar.compare.internal.genome.Ranked;
import dev.tammar.core.TammarException;
import dev.tammar.core.internal.batch.Alignment;
import dev.tammar.core.internal.batch.AlignmentBatch;
import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.core.internal.batch.Cigar;
import dev.tammar.core.internal.batch.ReadBatch;
import dev.tammar.core.internal.batch.SamFlags;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.io.internal.Limits;
import dev.tammar.io.internal.alignments.AlignmentWriter;
import dev.tammar.io.internal.alignments.BatchEncoder;
import dev.tammar.io.internal.sam.EncodedBatch;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/**
 * Writes the alignments of two assemblies as SAM records. Each query contig is a read, and its best alignment is
 * primary.
 */
public final class ContigRecords {
    /** The longest query contig that SAM output allows. A longer one's clip might not fit in one CIGAR element. */
    private static final int LONGEST_CONTIG = Cigar.MAX_LENGTH;

    private static final int LONGEST_NAME = 254;

    /**
     * The memory for each base of a contig: its letters, plus its primary and supplementary records in a buffer that
     * doubles.
     */
    private static final int BYTES_PER_LETTER = 6;

    private static final int BATCH_LETTERS = 1 << 20;

    private final Comparison comparison;
    private final RecordDescriber describer;
    private final ReadBatch reads = new ReadBatch();
    private final AlignmentBatch records = new AlignmentBatch();

    public ContigRecords(Comparison comparison, boolean eqx) {
        this.comparison = comparison;
        describer = new RecordDescriber(comparison.reference, new RecordDescriber.Style(eqx, false));
    }

    /**
     * Throws if a query contig is too long for SAM or has an illegal name. Otherwise returns the memory needed to write
     * them.
     */
    public static long check(Contigs query, String file) {
        long longest = 0;
        for (int contig = 0; contig < query.count(); contig++) {
            String name = query.uniqueName(contig);
            String refusal = file + ": contig " + name;
            if (query.length(contig) > LONGEST_CONTIG) {
                throw new TammarException(refusal + " has more than " + Limits.format(LONGEST_CONTIG)
                        + " letters, the most for SAM and BAM; write PAF");
            }
            if (name.length() > LONGEST_NAME
                    || !name.chars().allMatch(letter -> letter > ' ' && letter <= '~' && letter != '@')) {
                throw new TammarException(refusal + " has a name that SAM forbids for a read; rename it, or write PAF");
            }
            longest = Math.max(longest, query.length(contig));
        }
        return BYTES_PER_LETTER * longest;
    }

    public void write(AlignmentWriter writer) {
        BatchEncoder encoder = writer.newEncoder();
        EncodedBatch encoded = new EncodedBatch();
        Map<Integer, List<Ranked>> byContig = comparison.byQueryContig();
        int count = comparison.query.contigs().count();
        for (int contig = 0; contig < count; contig++) {
            add(contig, byContig.getOrDefault(contig, List.of()));
            if (reads.bases().bytes().size() >= BATCH_LETTERS || contig == count - 1) {
                encoder.encode(reads, records, encoded);
                writer.emit(encoded);
                reads.clear();
                records.clear();
            }
        }
    }

    private void add(int contig, List<Ranked> alignments) {
        Contigs contigs = comparison.query.contigs();
        int length = (int) contigs.length(contig);
        ByteList bases = reads.bases().bytes();
        comparison.query.copyLetters(contigs.start(contig), length, bases.reserve(length), bases.size());
        bases.setSize(bases.size() + length);
        reads.names().bytes().add(contigs.uniqueName(contig).getBytes(StandardCharsets.US_ASCII));
        reads.endRead();
        if (alignments.isEmpty()) {
            records.add(reads.size() - 1).flags = SamFlags.UNMAPPED;
            return;
        }
        List<Ranked> others = new ArrayList<>(alignments);
        Ranked best = Collections.min(others, Comparator.comparing(Ranked::alignment, PairwiseAlignment.BEST_FIRST));
        others.remove(best);
        others.sort(Comparator.comparing(Ranked::isSecondary));
        addRecord(best, 0, contigs.start(contig));
        for (Ranked other : others) {
            addRecord(other, other.isSecondary() ? SamFlags.SECONDARY : SamFlags.SUPPLEMENTARY, contigs.start(contig));
        }
    }

    private void addRecord(Ranked ranked, int flags, long origin) {
        Alignment record = records.add(reads.size() - 1);
        record.flags = flags;
        record.mapq = ranked.mapq();
        record.rivalScore = (int) ranked.rivalScore();
        describer.describe(ranked.alignment(), reads, origin, record);
    }
}
