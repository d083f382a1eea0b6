package dev.tammar.align.internal.cigar;

import dev.tammar.core.internal.batch.Alignment;
import dev.tammar.core.internal.batch.Cigar;
import dev.tammar.core.internal.batch.ReadBatch;
import dev.tammar.core.internal.batch.SamFlags;
import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedQuery;
import dev.tammar.core.internal.text.PackedText;
import org.jspecify.annotations.Nullable;

/**
 * Fills in a SAM record from an alignment: its position, CIGAR, {@code NM}, {@code MD}, {@code cs} and {@code de}.
 *
 * <p>All of them follow {@code samtools calmd}: two letters match if they are equal and not N. So R matches R, although
 * the aligners score it as a mismatch, and R does not match A, although a query's wildcard may stand for it.
 *
 * <p>Cost: linear in the differences, plus one comparison for each 32 bases of an {@code M}. Nothing is allocated. One
 * instance serves one thread.
 */
public final class RecordDescriber {
    /**
     * The optional forms of output.
     *
     * @param eqx whether the CIGAR has {@code =} and {@code X} in place of {@code M}
     * @param cs whether the record gets the short form of minimap2's {@code cs} tag
     */
    public record Style(boolean eqx, boolean cs) {
        public static final Style PLAIN = new Style(false, false);
    }

    private final PackedText reference;
    private final boolean eqx;
    private final boolean withCs;
    private final CigarList cigar = new CigarList();
    private Alignment record = new Alignment();

    // The query's bases come from readLetters for a read, and from assembly if that is not null.
    private byte[] readLetters = {};
    private @Nullable PackedText assembly;

    // The position of the next base in each sequence. On the reverse strand the query's position decreases.
    private long referenceAt;
    private long queryAt;
    private int queryStep;

    /** The number of matches since the last mismatch or gap. */
    private long matchRun;

    /**
     * The matches before the last insertion that are not yet written to {@code MD}. {@code MD} counts matches straight
     * across an insertion.
     */
    private long mdRun;

    private long matches;
    private int mismatches;
    private int gaps;

    public RecordDescriber(PackedText reference, Style style) {
        this.reference = reference;
        eqx = style.eqx();
        withCs = style.cs();
    }

    /**
     * Fills {@code target} from the alignment of a short read, which must lie within its contig. Returns the number of
     * mismatches.
     *
     * @param strand the strand of the read that is aligned
     */
    public int describe(LocalAlignment alignment, PackedQuery strand, ReadBatch reads, Alignment target) {
        boolean reverse = alignment.strand != 0;
        begin(target, reverse, alignment.start);
        place(alignment.contig, alignment.end, alignment.score);
        readLetters = reads.bases().array();
        queryAt = reverse
                ? reads.bases().end(target.read) - 1 - alignment.readStart
                : reads.bases().start(target.read) + alignment.readStart;
        cigar.add(Cigar.SOFT_CLIP, alignment.readStart);
        int offset = alignment.readStart;
        for (int i = 0; i < Math.max(alignment.cigar.size(), 1); i++) {
            int element = alignment.hasGaps() ? alignment.cigar.get(i) : Cigar.element(Cigar.MATCH, target.span);
            if (Cigar.isGap(element)) {
                addGap(element);
            } else if (Cigar.isIntron(element)) {
                addIntron(element);
            } else {
                compareWords(strand, offset, Cigar.length(element));
            }
            offset += Cigar.queryBases(element);
        }
        return end(alignment.readLength - alignment.readEnd);
    }

    /**
     * Fills {@code target} from the alignment of a long read or contig. Returns the number of mismatches.
     *
     * @param origin the query position of the read's first base in {@code alignment}
     */
    public int describe(PairwiseAlignment alignment, ReadBatch reads, long origin, Alignment target) {
        begin(target, alignment.isReverse(), alignment.start(Side.REFERENCE));
        place(
                reference.contigs().contigAt(referenceAt),
                alignment.end(Side.REFERENCE),
                Math.toIntExact(alignment.score()));
        readLetters = reads.bases().array();
        int before = (int) (alignment.start(Side.QUERY) - origin);
        int after = (int) (origin + reads.bases().length(target.read) - alignment.end(Side.QUERY));
        cigar.add(Cigar.SOFT_CLIP, alignment.isReverse() ? after : before);
        addEdits(alignment, reads.bases().start(target.read) - origin);
        return end(alignment.isReverse() ? before : after);
    }

    /**
     * Fills only the strand, the CIGAR without clips, and the tags of {@code target}. This serves PAF, where a contig
     * may be too long for SAM.
     */
    public void describeDifferences(PairwiseAlignment alignment, PackedText query, Alignment target) {
        begin(target, alignment.isReverse(), alignment.start(Side.REFERENCE));
        assembly = query;
        addEdits(alignment, 0);
        end(0);
    }

    private void begin(Alignment target, boolean reverse, long position) {
        record = target;
        record.flags |= reverse ? SamFlags.REVERSE : 0;
        assembly = null;
        referenceAt = position;
        queryStep = reverse ? -1 : 1;
        matchRun = mdRun = matches = mismatches = gaps = 0;
        cigar.clear();
    }

    private void place(int contig, long end, int score) {
        record.contig = contig;
        record.start = (int) (referenceAt - reference.contigs().start(contig));
        record.span = (int) (end - referenceAt);
        record.score = score;
    }

    private int end(int clipped) {
        endMatchRun();
        record.md.addDecimal(mdRun);
        cigar.add(Cigar.SOFT_CLIP, clipped);
        for (int i = 0; i < cigar.size(); i++) {
            record.addCigar(cigar.get(i));
        }
        record.edits += mismatches;
        record.divergence = (float) (mismatches + gaps) / (matches + mismatches + gaps);
        return mismatches;
    }

    /**
     * Adds all CIGAR elements of an alignment. Adding {@code shift} to a query position gives the index at which its
     * base is stored.
     */
    private void addEdits(PairwiseAlignment alignment, long shift) {
        record.isLong = true;
        queryAt = shift + (alignment.isReverse() ? alignment.end(Side.QUERY) - 1 : alignment.start(Side.QUERY));
        for (EditCursor at = alignment.cursor(); at.next(); ) {
            if (Cigar.isGap(at.element())) {
                addGap(at.element());
                continue;
            }
            if (!eqx) {
                cigar.add(Cigar.MATCH, at.length());
            }
            if (at.operation() == Cigar.EQUAL) {
                addMatches(at.length());
            } else {
                for (int i = 0; i < at.length(); i++) {
                    compareLetters();
                }
            }
        }
    }

    private void compareWords(PackedQuery strand, int offset, int length) {
        if (!eqx) {
            cigar.add(Cigar.MATCH, length);
        }
        long position = referenceAt;
        for (int done = 0; done < length; done += Bases.PER_WORD) {
            long marks = strand.mismatches(offset + done, reference, position + done);
            for (marks &= Bases.firstBases((long) length - done); marks != 0; marks ^= Long.highestOneBit(marks)) {
                addMatches((int) (position + done + Bases.leadingMatches(marks) - referenceAt));
                compareLetters();
            }
        }
        addMatches((int) (position + length - referenceAt));
    }

    private void addMatches(int count) {
        if (eqx) {
            cigar.add(Cigar.EQUAL, count);
        }
        matchRun += count;
        referenceAt += count;
        queryAt += (long) queryStep * count;
    }

    /**
     * Adds a column whose letters are not the same A, C, G or T. It is a mismatch, unless both are the same ambiguity
     * code and that code is not N.
     */
    private void compareLetters() {
        byte letter = reference.letter(referenceAt);
        byte own = queryLetter(0);
        if (letter == own && letter != 'N') {
            addMatches(1);
            return;
        }
        endMatchRun();
        endMdRun();
        record.md.add(letter);
        if (eqx) {
            cigar.add(Cigar.DIFFERENT, 1);
        }
        if (withCs) {
            record.cs.add('*');
            addToCs(letter);
            addToCs(own);
        }
        mismatches++;
        referenceAt++;
        queryAt += queryStep;
    }

    private void addGap(int element) {
        int length = Cigar.length(element);
        boolean isDeletion = Cigar.operation(element) == Cigar.DELETION;
        endMatchRun();
        cigar.add(element);
        record.edits += length;
        gaps++;
        if (withCs) {
            record.cs.add(isDeletion ? '-' : '+');
            for (int i = 0; i < length; i++) {
                addToCs(isDeletion ? reference.letter(referenceAt + i) : queryLetter(i));
            }
        }
        if (isDeletion) {
            endMdRun();
            record.md.add('^');
            for (int i = 0; i < length; i++) {
                record.md.add(reference.letter(referenceAt++));
            }
        } else {
            queryAt += (long) queryStep * length;
        }
    }

    /** Adds an intron. {@code NM} and {@code MD} ignore it, and {@code cs} gets its length and splice motif. */
    private void addIntron(int element) {
        long end = referenceAt + Cigar.length(element);
        endMatchRun();
        cigar.add(element);
        if (withCs) {
            record.cs.add('~');
            addToCs(reference.letter(referenceAt));
            addToCs(reference.letter(referenceAt + 1));
            record.cs.addDecimal(Cigar.length(element));
            addToCs(reference.letter(end - 2));
            addToCs(reference.letter(end - 1));
        }
        referenceAt = end;
    }

    private void endMatchRun() {
        if (withCs && matchRun > 0) {
            record.cs.add(':');
            record.cs.addDecimal(matchRun);
        }
        matches += matchRun;
        mdRun += matchRun;
        matchRun = 0;
    }

    private void endMdRun() {
        record.md.addDecimal(mdRun);
        mdRun = 0;
    }

    /** Appends a letter to the {@code cs} tag, which allows only a, c, g, t and n. */
    private void addToCs(byte letter) {
        record.cs.add("acgtn".charAt(Bases.code(letter)));
    }

    /** Returns the query letter {@code ahead} positions past the current one, complemented on the reverse strand. */
    private byte queryLetter(int ahead) {
        long position = queryAt + (long) queryStep * ahead;
        byte letter = assembly == null ? readLetters[(int) position] : assembly.letter(position);
        return queryStep < 0 ? Bases.complement(letter) : letter;
    }
}
