package dev.tammar.align.internal;

import dev.tammar.align.internal.cigar.CigarList;
import dev.tammar.align.internal.cigar.LocalAlignment;
import dev.tammar.core.internal.batch.Cigar;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** CIGARs as text, for tests. */
public final class Cigars {
    private Cigars() {}

    public static String text(int count, IntUnaryOperator elements) {
        return IntStream.range(0, count)
                .map(elements)
                .mapToObj(element -> Cigar.length(element) + String.valueOf(Cigar.letter(element)))
                .collect(Collectors.joining());
    }

    public static String text(CigarList cigar) {
        return text(cigar.size(), cigar::get);
    }

    /** Builds a CIGAR from one operation letter for each column, such as {@code ==XI=}. */
    public static CigarList ofColumns(String columns) {
        CigarList cigar = new CigarList();
        columns.chars().forEach(letter -> cigar.add("MIDNSHP=X".indexOf(letter), 1));
        return cigar;
    }

    /** Returns the CIGAR with its clips. */
    public static String text(LocalAlignment alignment) {
        int after = alignment.readLength - alignment.readEnd;
        return (alignment.readStart > 0 ? alignment.readStart + "S" : "")
                + (alignment.hasGaps() ? text(alignment.cigar) : alignment.alignedBases() + "M")
                + (after > 0 ? after + "S" : "");
    }
}
