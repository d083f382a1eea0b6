package dev.tammar.api;

import dev.tammar.core.internal.batch.Alignment;
import dev.tammar.core.internal.batch.Cigar;
import dev.tammar.core.internal.batch.SamFlags;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Where a read maps: the fields of one SAM record. */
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

    /** The reference bases that it covers, clips left out. */
    public Site site() {
        return site;
    }

    /** Whether it is the read's reverse complement that lies there. */
    public boolean isReverse() {
        return reverse;
    }

    /** As in SAM, along the forward strand. */
    public String cigar() {
        return cigar;
    }

    /** The Phred-scaled odds that the place is right, from 0 to 60. */
    public int mapq() {
        return mapq;
    }

    /** {@code NM}: the mismatched, inserted and deleted bases. */
    public int edits() {
        return edits;
    }

    /** {@code de}: the share of differences among the aligned columns, where a gap of any length is one column. */
    public double divergence() {
        return divergence;
    }

    /** The short form of minimap2's {@code cs}, if {@link MapOptions.Mode#CS} is on. */
    public Optional<String> cs() {
        return cs.isEmpty() ? Optional.empty() : Optional.of(cs);
    }

    /** {@code AS}. */
    public int score() {
        return score;
    }

    /** {@code XS}: the score of the best rival that was seen. */
    public int rivalScore() {
        return rivalScore;
    }

    /** Whether it is another part of a split read, or a better locus on an ALT contig. Its clips are soft here. */
    public boolean isSupplementary() {
        return supplementary;
    }

    /** Whether it is another locus for the same bases. */
    public boolean isSecondary() {
        return secondary;
    }

    /** {@code XA}: those other loci, best first, unless they are too many or are records of their own. */
    public List<MappedRead> otherLoci() {
        return otherLoci;
    }

    /** {@code ZK}: every gapless place with at most so many mismatches was examined; -1 if nothing was proved. */
    public int proof() {
        return proof;
    }
}
