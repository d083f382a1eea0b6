package dev.tammar.core.internal.text;

/** Neighbouring contigs of a text, such as one genome's: from {@code firstContig} up to, but without, the end. */
public record ContigRange(PackedText text, int firstContig, int endContig) {
    public static ContigRange whole(PackedText text) {
        return new ContigRange(text, 0, text.contigs().count());
    }

    public static ContigRange ofGenome(PackedText text, int genome) {
        return new ContigRange(
                text, text.contigs().firstContig(genome), text.contigs().firstContig(genome + 1));
    }

    public long start() {
        return text.contigs().start(firstContig);
    }

    /** Its letters, and one separator a contig. */
    public long positions() {
        return text.contigs().start(endContig) - start();
    }

    public boolean isWholeText() {
        return positions() == text.length();
    }
}
