package dev.tammar.api;

import dev.tammar.core.internal.batch.Alignment;
import dev.tammar.core.internal.batch.Cigar;
import dev.tammar.core.internal.batch.SamFlags;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Where a read maps: the fields of its primary SAM record. */
public final class MappedRead {
    private final Site site;
    private final boolean reverse;
    private final String cigar;
    private final int mapq;
    private final int edits;
    private final int score;
    private final int proof;

    MappedRead(Site site, Alignment record) {
        this.site = site;
        reverse = record.has(SamFlags.REVERSE);
        cigar = IntStream.range(0, record.cigarLength())
                .map(record::cigar)
                .mapToObj(element -> Cigar.length(element) + String.valueOf(Cigar.letter(element)))
                .collect(Collectors.joining());
        mapq = record.mapq;
        edits = record.edits;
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

    /** {@code AS}. */
    public int score() {
        return score;
    }

    /** {@code ZK}: every gapless place with at most so many mismatches was examined; -1 if nothing was proved. */
    public int proof() {
        return proof;
    }
}
