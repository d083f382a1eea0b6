package dev.tammar.mapper.internal.rna;

import dev.tammar.core.internal.batch.Alignment;
import dev.tammar.core.internal.batch.Cigar;
import dev.tammar.core.internal.batch.ReadBatch;
import dev.tammar.core.internal.batch.SamFlags;
import dev.tammar.core.internal.genes.KnownIntrons;
import dev.tammar.core.internal.genes.Motif;
import dev.tammar.core.internal.genes.Strand;
import dev.tammar.core.internal.text.PackedText;
import java.util.Arrays;

/** Counts over the fragments of an RNA library, as STAR's log has them. Each thread has its own, and they are added up. */
public final class RnaStats {
    public long fragments;
    long bases;

    /** The fragments that map to exactly one locus. */
    public long unique;

    /** The fragments that map to more than one locus. */
    public long multiple;

    /** The mapped reads whose primary record has an intron. */
    public long splicedReads;

    /** The fragments whose first read is on the same strand as its gene. */
    public long sense;

    /** The fragments whose first read is on the opposite strand to its gene. */
    public long antisense;

    // The remaining fields count only uniquely mapped fragments.
    long alignedBases;
    long mismatches;
    long deletions;
    long deletedBases;
    long insertions;
    long insertedBases;
    long knownIntrons;

    /** The number of introns with each motif, indexed by {@link Motif#code}. */
    final long[] introns = new long[7];

    void add(FragmentRows fragment, ReadBatch reads, PackedText text, KnownIntrons known) {
        fragments++;
        unique += fragment.hits() == 1 ? 1 : 0;
        multiple += fragment.hits() > 1 ? 1 : 0;
        int senseVotes = 0;
        for (int mate = 0; mate < fragment.reads(); mate++) {
            Alignment record = fragment.primary(mate);
            bases += reads.bases().length(record.read);
            splicedReads += hasIntron(record) ? 1 : 0;
            if (fragment.hits() == 1 && !record.has(SamFlags.UNMAPPED)) {
                addUnique(record, text, known);
                boolean isFirstReverse = record.has(SamFlags.REVERSE) == (mate == 0);
                if (record.geneStrand != Strand.UNKNOWN) {
                    senseVotes += isFirstReverse == (record.geneStrand == Strand.REVERSE) ? 1 : -1;
                }
            }
        }
        sense += senseVotes > 0 ? 1 : 0;
        antisense += senseVotes < 0 ? 1 : 0;
    }

    private static boolean hasIntron(Alignment record) {
        for (int i = 1; i < record.cigarLength(); i++) {
            if (Cigar.isIntron(record.cigar(i))) {
                return true;
            }
        }
        return false;
    }

    private void addUnique(Alignment record, PackedText text, KnownIntrons known) {
        mismatches += record.edits;
        long position = text.contigs().start(record.contig) + record.start;
        for (int i = 0; i < record.cigarLength(); position += Cigar.referenceBases(record.cigar(i++))) {
            int length = Cigar.length(record.cigar(i));
            switch (Cigar.operation(record.cigar(i))) {
                case Cigar.DELETION -> {
                    deletions++;
                    deletedBases += length;
                    mismatches -= length;
                }
                case Cigar.INSERTION -> {
                    insertions++;
                    insertedBases += length;
                    mismatches -= length;
                }
                case Cigar.SKIP -> {
                    introns[Motif.of(text, position, position + length).code()]++;
                    knownIntrons += known.find(position, position + length) < 0 ? 0 : 1;
                }
                default -> alignedBases += Cigar.queryBases(record.cigar(i));
            }
        }
    }

    void addAll(RnaStats other) {
        fragments += other.fragments;
        bases += other.bases;
        unique += other.unique;
        multiple += other.multiple;
        splicedReads += other.splicedReads;
        sense += other.sense;
        antisense += other.antisense;
        alignedBases += other.alignedBases;
        mismatches += other.mismatches;
        deletions += other.deletions;
        deletedBases += other.deletedBases;
        insertions += other.insertions;
        insertedBases += other.insertedBases;
        knownIntrons += other.knownIntrons;
        Arrays.setAll(introns, code -> introns[code] + other.introns[code]);
    }
}
