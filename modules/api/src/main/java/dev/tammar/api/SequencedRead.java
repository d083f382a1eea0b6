package dev.tammar.api;

import static dev.tammar.api.Arguments.require;

import dev.tammar.core.internal.batch.ReadBatch;
import dev.tammar.io.internal.Limits;
import java.nio.charset.StandardCharsets;

/** A read's name, bases and qualities, for a {@link ReadMapper}. Instances are immutable. */
public final class SequencedRead {
    private static final String TOO_LONG = "a read has at most " + Limits.format(Limits.READ_BASES) + " bases";

    private final String name;
    private final String bases;
    private final String qualities;

    private SequencedRead(String name, String bases, String qualities) {
        this.name = name;
        this.bases = bases;
        this.qualities = qualities;
    }

    /**
     * Creates a read from the fields of a FASTQ record.
     *
     * @param name the name without any {@code /1} or {@code /2}; it is used only to break ties between equally good
     *     loci
     * @param bases letters in upper or lower case; U is read as T
     * @param qualities Phred+33 characters, or an empty string
     */
    public static SequencedRead of(String name, String bases, String qualities) {
        require(bases.length() <= Limits.READ_BASES, TOO_LONG);
        require(
                qualities.isEmpty() || qualities.length() == bases.length(),
                "a read needs a quality for each base, or none");
        require(qualities.chars().allMatch(quality -> quality >= '!' && quality <= '~'), "qualities run from ! to ~");
        return new SequencedRead(name, GenomeIndex.letters(bases), qualities);
    }

    void addTo(ReadBatch batch) {
        batch.names().bytes().add(name.getBytes(StandardCharsets.UTF_8));
        batch.bases().bytes().add(bases.getBytes(StandardCharsets.US_ASCII));
        batch.qualities().bytes().add(qualities.getBytes(StandardCharsets.US_ASCII));
        batch.endRead();
    }
}
