package dev.tammar.api;

import dev.tammar.core.internal.batch.Alignment;
import dev.tammar.core.internal.batch.Cigar;
import dev.tammar.core.internal.batch.SamFlags;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One alignment of a read, with the fields of its SAM record. */
public final class MappedRead {
    private final Site site;
    private final boolean reverse;
    private final String cigar;
    private final int mapq;
    private final int edits;
    private final double divergence;
    private final String cs;
    private final int score;
    private final int proof;
    private final int rivalScore;
    private final boolean supplementary;
    private final boolean secondary;
    private final List<MappedRead> otherLoci;

    MappedRead(Site site, Alignment record, boolean secondary, List<MappedRead> otherLoci) {
        this.secondary = secondary;
        this.otherLoci = otherLoci;
        supplementary = record.has(SamFlags.SUPPLEMENTARY);
        rivalScore = record.rivalScore;
        this.site = site;
        reverse = record.has(SamFlags.REVERSE);
        cigar = IntStream.range(0, record.cigarLength())
                .map(record::cigar)
                .mapToObj(element -> Cigar.length(element) + String.valueOf(Cigar.letter(element)))
                .collect(Collectors.joining());
        mapq = record.mapq;
        edits = record.edits;
        divergence = record.divergence;
        cs = record.cs.toString();
        score = record.score;
        proof = record.proof;
    }

    /** Returns the range of the reference that the alignment covers, excluding clipped bases. */
    public Site site() {
        return site;
    }

    /** Whether the read aligns to the reverse strand. */
    public boolean isReverse() {
        return reverse;
    }

    /** Returns the CIGAR as SAM has it, in the direction of the reference's forward strand. */
    public String cigar() {
        return cigar;
    }

    /** Returns the mapping quality, from 0 to 60: the Phred-scaled probability that the position is wrong. */
    public int mapq() {
        return mapq;
    }

    /** Returns the edit distance ({@code NM}): the number of mismatched, inserted and deleted bases. */
    public int edits() {
        return edits;
    }

    /**
     * Returns the gap-compressed divergence ({@code de}): differences per alignment column, where a gap of any length
     * counts as one column.
     */
    public double divergence() {
        return divergence;
    }

    /**
     * Returns minimap2's {@code cs} difference string in its short form, or empty unless {@link MapOptions.Mode#CS} is
     * on.
     */
    public Optional<String> cs() {
        return cs.isEmpty() ? Optional.empty() : Optional.of(cs);
    }

    /** Returns the alignment score ({@code AS}). */
    public int score() {
        return score;
    }

    /** Returns the score of the best competing alignment that was found ({@code XS}). */
    public int rivalScore() {
        return rivalScore;
    }

    /**
     * Whether this is a supplementary alignment: another part of a split read, or a better alignment to an ALT contig.
     * Unlike in SAM, its {@link #cigar} has soft clips.
     */
    public boolean isSupplementary() {
        return supplementary;
    }

    /** Whether this is a secondary alignment: an alternative locus for the same bases of the read. */
    public boolean isSecondary() {
        return secondary;
    }

    /**
     * Returns the read's alternative loci ({@code XA}), best first. The list is empty if there are too many, or if they
     * are returned as secondary alignments.
     */
    public List<MappedRead> otherLoci() {
        return otherLoci;
    }

    /**
     * Returns the search guarantee ({@code ZK}): every ungapped alignment with at most this many mismatches was
     * examined. It is -1 if there is no guarantee.
     */
    public int proof() {
        return proof;
    }
}
