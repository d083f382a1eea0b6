package dev.tammar.mapper.internal.rna;

import dev.tammar.align.internal.cigar.CigarList;
import dev.tammar.align.internal.cigar.LocalAlignment;
import dev.tammar.core.internal.batch.Alignment;
import dev.tammar.core.internal.batch.Cigar;
import dev.tammar.core.internal.batch.SamFlags;
import dev.tammar.core.internal.genes.Strand;
import dev.tammar.core.internal.genes.Transcript;
import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedText;

/**
 * Projects an alignment to the genome onto a transcript, if it fits: each of its introns must be an intron of the
 * transcript, and all its bases must lie in exons. Instances are reused.
 *
 * <p>There are two exceptions. A read may run a few bases into an intron if those bases also match the next exon, as
 * the mapper leaves such a read unspliced. And it may run a few bases past the transcript's end, as a poly-A tail can
 * by chance.
 */
final class TranscriptFit {
    /** A read may overhang an end of the transcript by this many bases, which are then clipped. */
    private static final int MOST_CLIPPED = 5;

    /** The alignment to the transcriptome that the last successful {@link #lay} found. */
    final LocalAlignment alignment = new LocalAlignment();

    private final PackedText genome;
    private final PackedText transcriptome;
    private final CigarList edits = new CigarList();

    // The aligned range of the transcript, counted from its leftmost base on the genome; and the bases to clip.
    private int from;
    private int to;
    private int leftClip;
    private int rightClip;

    TranscriptFit(PackedText genome, PackedText transcriptome) {
        this.genome = genome;
        this.transcriptome = transcriptome;
    }

    /**
     * Returns a position that is exonic in every transcript that the record fits: the base before its first intron, or
     * its middle if it is unspliced.
     */
    long probeOf(Alignment record) {
        long bases = 0;
        for (int i = 0; i < record.cigarLength() && !Cigar.isIntron(record.cigar(i)); i++) {
            bases += Cigar.referenceBases(record.cigar(i));
        }
        boolean isSpliced = bases < record.span;
        return genome.contigs().start(record.contig) + record.start + (isSpliced ? bases - 1 : bases / 2);
    }

    /** Says whether the record fits a transcript, and if so sets {@link #alignment}. */
    boolean lay(Alignment record, int readLength, Transcript transcript, int contig) {
        long start = genome.contigs().start(record.contig) + record.start;
        long probe = probeOf(record);
        int first = 0;
        int before = 0;
        for (; first < transcript.exons() && transcript.exonEnd(first) <= probe; first++) {
            before += (int) (transcript.exonEnd(first) - transcript.exonStart(first));
        }
        if (first == transcript.exons() || transcript.exonStart(first) > probe) {
            return false;
        }
        int last = lastExon(record, start, transcript, first);
        if (last < 0) {
            return false;
        }
        long leftOverhang = transcript.exonStart(first) - start;
        long rightOverhang = start + record.span - transcript.exonEnd(last);
        leftClip = first == 0 ? (int) Math.max(leftOverhang, 0) : 0;
        rightClip = last == transcript.exons() - 1 ? (int) Math.max(rightOverhang, 0) : 0;
        if (Math.max(leftClip, rightClip) > MOST_CLIPPED
                || (first > 0 && !repeatsEndOf(transcript, first - 1, start, leftOverhang))
                || (last < transcript.exons() - 1
                        && !repeatsStartOf(transcript, last + 1, transcript.exonEnd(last), rightOverhang))) {
            return false;
        }
        from = (int) (before - leftOverhang) + leftClip;
        if (!listEdits(record)) {
            return false;
        }
        describe(record, readLength, transcript, contig);
        return true;
    }

    /**
     * Returns the exon in which a record that starts in exon {@code first} ends, or -1 if the transcript lacks one of
     * its introns.
     */
    private static int lastExon(Alignment record, long start, Transcript transcript, int first) {
        int exon = first;
        long position = start;
        for (int i = 0; i < record.cigarLength(); position += Cigar.referenceBases(record.cigar(i++))) {
            if (Cigar.isIntron(record.cigar(i))) {
                exon++;
                if (exon == transcript.exons()
                        || transcript.exonEnd(exon - 1) != position
                        || transcript.exonStart(exon) != position + Cigar.length(record.cigar(i))) {
                    return -1;
                }
            }
        }
        return exon;
    }

    private boolean repeatsEndOf(Transcript transcript, int exon, long position, long bases) {
        return areEqual(position, transcript.exonEnd(exon) - bases, bases, transcript, exon);
    }

    private boolean repeatsStartOf(Transcript transcript, int exon, long position, long bases) {
        return areEqual(position, transcript.exonStart(exon), bases, transcript, exon);
    }

    private boolean areEqual(long position, long inExon, long bases, Transcript transcript, int exon) {
        return bases <= 0
                || (bases <= Math.min(Bases.PER_WORD, transcript.exonEnd(exon) - transcript.exonStart(exon))
                        && ((genome.window(position) ^ genome.window(inExon)) & Bases.firstBases(bases)) == 0);
    }

    /**
     * Lists the record's CIGAR operations without its introns and clips. Returns false if a clip would reach an indel.
     */
    private boolean listEdits(Alignment record) {
        edits.clear();
        to = from - rightClip;
        int toClip = leftClip;
        for (int i = 0; i < record.cigarLength(); i++) {
            int element = record.cigar(i);
            if (Cigar.isColumns(element)) {
                int clipped = Math.min(toClip, Cigar.length(element));
                toClip -= clipped;
                edits.add(Cigar.MATCH, Cigar.length(element) - clipped);
                to += Cigar.length(element) - clipped;
            } else if (Cigar.isGap(element)) {
                if (edits.size() == 0) {
                    return false;
                }
                edits.add(element);
                to += Cigar.referenceBases(element);
            }
        }
        if (edits.size() == 0 || Cigar.length(edits.get(edits.size() - 1)) <= rightClip) {
            return false;
        }
        edits.shortenLast(rightClip);
        return true;
    }

    private void describe(Alignment record, int readLength, Transcript transcript, int contig) {
        boolean isReverse = record.has(SamFlags.REVERSE);
        int left = leftClip + (isReverse ? record.clippedAfter() : record.clippedBefore());
        int right = rightClip + (isReverse ? record.clippedBefore() : record.clippedAfter());
        boolean isTurned = transcript.strand() == Strand.REVERSE;
        alignment.contig = contig;
        alignment.strand = isReverse == isTurned ? 0 : 1;
        alignment.start = transcriptome.contigs().start(contig) + (isTurned ? transcript.length() - to : from);
        alignment.end = alignment.start + to - from;
        alignment.readLength = readLength;
        alignment.readStart = isTurned ? right : left;
        alignment.readEnd = readLength - (isTurned ? left : right);
        alignment.score = record.score;
        alignment.cigar.clear();
        if (isTurned) {
            alignment.cigar.addReversed(edits);
        } else {
            alignment.cigar.takeFrom(edits);
        }
    }
}
