package dev.tammar.compare.internal.job.parts;

/** What all the parts of one run must agree on. */
public record PartHeader(long pivotFingerprint, int minLength, boolean bothStrands) {
    static final String MAGIC = "tammar shared part\n";
}
