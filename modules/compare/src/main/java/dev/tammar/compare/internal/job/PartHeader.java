package dev.tammar.compare.internal.job;

/** What all the parts of one run must agree on. */
record PartHeader(long pivotFingerprint, int minLength, boolean bothStrands) {
    static final String MAGIC = "tammar shared part\n";
}
