package dev.tammar.compare.internal.job.parts;

/** The header of a part file: the reference or first genome, and the options, which all parts of one run must share. */
public record PartHeader(long pivotFingerprint, int minLength, boolean bothStrands) {
    static final String MAGIC = "tammar shared part\n";
}
