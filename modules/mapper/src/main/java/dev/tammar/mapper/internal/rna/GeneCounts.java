package dev.tammar.mapper.internal.rna;

import dev.tammar.core.internal.batch.Alignment;
import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.core.internal.batch.Cigar;
import dev.tammar.core.internal.batch.SamFlags;
import dev.tammar.core.internal.genes.Annotation;
import dev.tammar.core.internal.genes.ExonIndex;
import dev.tammar.core.internal.genes.Strand;
import dev.tammar.core.internal.genes.Transcript;
import dev.tammar.core.internal.text.Contigs;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.Stream;

/**
 * Counts the uniquely mapped fragments of each gene, in the columns of STAR's {@code ReadsPerGene.out.tab}: for an
 * unstranded library, for one whose first reads are sense, and for one whose first reads are antisense. Each thread has
 * its own.
 *
 * <p>The rules are those of {@code featureCounts -p --countReadPairs}. A read belongs to each gene with an exon under one
 * of its aligned bases. A gene that both mates overlap wins over a gene that only one overlaps, and a tie is ambiguous.
 */
final class GeneCounts {
    private static final int UNSTRANDED = 0;
    private static final int SENSE = 1;
    private static final int ANTISENSE = 2;
    private static final int COLUMNS = 3;

    /** The rows before those of the genes. */
    private static final List<String> OTHER_ROWS =
            List.of("N_unmapped", "N_multimapping", "N_noFeature", "N_ambiguous");

    private static final int UNMAPPED = 0;
    private static final int MULTIMAPPING = 1;
    private static final int NO_FEATURE = 2;
    private static final int AMBIGUOUS = 3;

    private final Contigs contigs;
    private final Annotation annotation;
    private final ExonIndex exons;
    private final long[][] counts;
    private final IntConsumer noteTranscript = this::noteTranscript;

    // The genes that the fragment overlaps. A gene's votes have two bits for each column, one for each mate that counts
    // there.
    private int[] genes = new int[8];
    private int[] votes = new int[genes.length];
    private int size;

    // The vote bit of the mate that is being looked up, and the strand of its fragment's first read.
    private int mateBit;
    private Strand firstReadStrand = Strand.UNKNOWN;

    GeneCounts(Contigs contigs, Annotation annotation, ExonIndex exons) {
        this.contigs = contigs;
        this.annotation = annotation;
        this.exons = exons;
        counts = new long[COLUMNS][OTHER_ROWS.size() + annotation.genes().size()];
    }

    void add(FragmentRows fragment) {
        size = 0;
        for (int mate = 0; mate < fragment.reads() && fragment.hits() == 1; mate++) {
            findGenes(fragment.primary(mate), mate);
        }
        for (int column = 0; column < COLUMNS; column++) {
            counts[column][fragment.hits() == 0 ? UNMAPPED : fragment.hits() > 1 ? MULTIMAPPING : rowIn(column)]++;
        }
    }

    private void findGenes(Alignment record, int mate) {
        if (record.has(SamFlags.UNMAPPED)) {
            return;
        }
        mateBit = 1 << mate;
        firstReadStrand = record.has(SamFlags.REVERSE) == (mate == 0) ? Strand.REVERSE : Strand.FORWARD;
        long position = contigs.start(record.contig) + record.start;
        for (int i = 0; i < record.cigarLength(); position += Cigar.referenceBases(record.cigar(i++))) {
            if (Cigar.isColumns(record.cigar(i))) {
                exons.forEachOverlapping(position, position + Cigar.length(record.cigar(i)), noteTranscript);
            }
        }
    }

    private void noteTranscript(int number) {
        Transcript transcript = annotation.transcripts().get(number);
        int at = 0;
        while (at < size && genes[at] != transcript.gene()) {
            at++;
        }
        if (at == size) {
            if (size == genes.length) {
                genes = Arrays.copyOf(genes, 2 * size);
                votes = Arrays.copyOf(votes, 2 * size);
            }
            genes[size] = transcript.gene();
            votes[size++] = 0;
        }
        votes[at] |= mateBit << (2 * UNSTRANDED);
        votes[at] |= transcript.strand() == firstReadStrand.opposite() ? 0 : mateBit << (2 * SENSE);
        votes[at] |= transcript.strand() == firstReadStrand ? 0 : mateBit << (2 * ANTISENSE);
    }

    private int rowIn(int column) {
        int row = NO_FEATURE;
        for (int i = 0, most = 0; i < size; i++) {
            int mates = Integer.bitCount((votes[i] >> (2 * column)) & 3);
            if (mates > 0 && mates >= most) {
                row = mates > most ? OTHER_ROWS.size() + genes[i] : AMBIGUOUS;
                most = mates;
            }
        }
        return row;
    }

    void addAll(GeneCounts other) {
        for (int column = 0; column < COLUMNS; column++) {
            for (int row = 0; row < counts[column].length; row++) {
                counts[column][row] += other.counts[column][row];
            }
        }
    }

    /** Returns the number of fragments assigned to a gene in the sense column, or else in the antisense column. */
    long assigned(boolean asSense) {
        return Arrays.stream(counts[asSense ? SENSE : ANTISENSE])
                .skip(OTHER_ROWS.size())
                .sum();
    }

    ByteList table() {
        ByteList table = new ByteList();
        List<String> names =
                Stream.concat(OTHER_ROWS.stream(), annotation.genes().stream()).toList();
        for (int row = 0; row < names.size(); row++) {
            table.add(names.get(row).getBytes(StandardCharsets.UTF_8));
            Tables.endRow(table, counts[UNSTRANDED][row], counts[SENSE][row], counts[ANTISENSE][row]);
        }
        return table;
    }
}
