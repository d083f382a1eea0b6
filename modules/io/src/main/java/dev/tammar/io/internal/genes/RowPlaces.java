package dev.tammar.io.internal.genes;

import dev.tammar.core.Progress;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.io.internal.GffEscapes;
import dev.tammar.io.internal.input.Input;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * Converts the coordinates of an annotation's rows to positions in the reference, and refuses an annotation that was
 * made for another reference.
 *
 * <p>Rows on contigs that the reference lacks are skipped, because a reference often omits patches or has only one
 * chromosome.
 */
final class RowPlaces {
    static final int NO_CONTIG = -1;

    private final Input input;
    private final Contigs contigs;
    private final Map<String, Integer> byName = new HashMap<>();
    private final Set<String> unknown = new LinkedHashSet<>();
    private final BitSet annotated = new BitSet();
    private final BitSet circular = new BitSet();
    private String lastName = "";
    private int lastContig = NO_CONTIG;
    private long placed;
    private long leftOut;

    RowPlaces(Input input, Contigs contigs) {
        this.input = input;
        this.contigs = contigs;
        for (int contig = 0; contig < contigs.count(); contig++) {
            byName.put(contigs.uniqueName(contig), contig);
        }
    }

    /**
     * Returns the number of the contig in a row's first column, or {@link #NO_CONTIG} if the reference lacks it. It
     * throws if the row's 1-based range, {@code first} to {@code last}, does not fit that contig.
     */
    int contigOf(Fields row, long first, long last) {
        if (first > last) {
            throw row.error("it starts at " + first + ", after its end at " + last + "; correct the line");
        }
        if (!isOnReference(row)) {
            leftOut++;
        } else if (last > length(lastContig) * (circular.get(lastContig) ? 2 : 1)) {
            throw row.error("it ends at " + last + ", but " + lastName + " has only " + contigs.length(lastContig)
                    + " bases in the reference; give the annotation of this assembly");
        } else {
            placed++;
        }
        return lastContig;
    }

    /** Converts a 1-based position on a contig to a 0-based position in the concatenated contigs. */
    long position(int contig, long oneBased) {
        return contigs.start(contig) + oneBased - 1;
    }

    long length(int contig) {
        return contigs.length(contig);
    }

    boolean isOnReference(Fields row) {
        if (!row.is(0, lastName)) {
            lastName = row.text(0);
            lastContig = lookUp(row);
        }
        return lastContig != NO_CONTIG;
    }

    /** Lets later rows on this row's contig run on past its end, as GFF3 writes a feature that crosses an origin. */
    void markCircular(Fields row) {
        if (isOnReference(row)) {
            circular.set(lastContig);
        }
    }

    private int lookUp(Fields row) {
        int contig = byName.getOrDefault(lastName, byName.getOrDefault(GffEscapes.decode(lastName), NO_CONTIG));
        if (contig != NO_CONTIG) {
            annotated.set(contig);
            return contig;
        }
        for (String other : otherSpellings(lastName)) {
            if (byName.containsKey(other)) {
                throw row.error("it names the contig " + lastName + ", which the reference calls " + other
                        + "; take both files from one source, or rename the contigs of one");
            }
        }
        unknown.add(lastName);
        return NO_CONTIG;
    }

    private static List<String> otherSpellings(String name) {
        String bare = name.replaceFirst("(?i)^chr", "");
        return bare.matches("(?i)MT?")
                ? List.of("M", "MT", "Mt", "chrM", "chrMT", "ChrM")
                : List.of(bare, "chr" + bare, "Chr" + bare);
    }

    /**
     * Reports the skipped rows, after the last row has been read. It throws if most rows were skipped and under half of
     * the reference is annotated, since two different assemblies may share a few scaffold names.
     */
    void finish(String rows, Progress progress) {
        if (leftOut == 0) {
            return;
        }
        String names = unknown.iterator().next() + (unknown.size() > 1 ? " and " + (unknown.size() - 1) + " more" : "");
        long annotatedBases = annotated.stream().mapToLong(contigs::length).sum();
        if (leftOut > placed && 2 * annotatedBases < contigs.end(contigs.count() - 1)) {
            int unannotated = annotated.nextClearBit(0) % contigs.count();
            throw input.error("its contigs (" + names + ") are not those of the reference, such as "
                    + contigs.uniqueName(unannotated)
                    + "; take both files from one source, or rename the contigs of one");
        }
        progress.note(String.format(
                Locale.ROOT,
                "%s: left out %,d of %,d %s, as the reference lacks their contigs (%s)",
                input.name(),
                leftOut,
                leftOut + placed,
                rows,
                names));
    }
}
