package dev.tammar.core.internal.genes;

/** A transcript and its exons, which are in reference order and do not touch each other. */
public final class Transcript {
    private final String name;
    private final int gene;
    private final Strand strand;
    private final long start;

    /** The start and the end of each exon, alternating, as offsets from {@link #start}. */
    private final int[] bounds;

    private final int length;

    /** Creates a transcript. {@code exons} lists the start and the end of each exon, ascending. */
    public Transcript(String name, int gene, Strand strand, long... exons) {
        this.name = name;
        this.gene = gene;
        this.strand = strand;
        start = exons[0];
        bounds = new int[exons.length];
        int bases = 0;
        for (int i = 0; i < exons.length; i++) {
            bounds[i] = Math.toIntExact(exons[i] - start);
            bases += i % 2 == 0 ? 0 : bounds[i] - bounds[i - 1];
        }
        length = bases;
    }

    public String name() {
        return name;
    }

    /** Returns the index of this transcript's gene in {@link Annotation#genes}. */
    public int gene() {
        return gene;
    }

    public Strand strand() {
        return strand;
    }

    /** Returns the total length of the exons, in bases. */
    public int length() {
        return length;
    }

    public int exons() {
        return bounds.length / 2;
    }

    public long exonStart(int exon) {
        return start + bounds[2 * exon];
    }

    public long exonEnd(int exon) {
        return start + bounds[2 * exon + 1];
    }
}
