package dev.tammar.io.internal.reads;

import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.io.internal.BamLayout;
import dev.tammar.io.internal.Words;
import java.nio.charset.StandardCharsets;
import java.util.Set;

/** Spells the tags of a BAM record as SAM does, so that they can travel as a read's comment. */
final class BamTags {
    /** Which tags to take. */
    enum Wanted {
        /** Those that tell where a read is from. */
        OF_ORIGIN,
        /** All but those of the alignment that the record has. */
        OF_READ,
        ALL
    }

    /**
     * What aligners and later steps say of an alignment. The type counts, as the same names have other uses: minimap2's
     * {@code ts:A} is a strand, and Dorado's {@code ts:i} a count of samples.
     */
    private static final Set<String> OF_ALIGNMENT = Set.of(String.join(
                    " ",
                    // The SAM specification; duplicates and recalibration in Picard, samtools and GATK.
                    "AM:i AS:i BQ:Z CC:Z CG:B CP:i H0:i H1:i H2:i HI:i IH:i MC:Z MD:Z MQ:i NH:i NM:i PG:Z PQ:i SA:Z SM:i TS:A UQ:i",
                    "OA:Z OC:Z OP:i R2:Z Q2:Z DI:i DS:i DT:Z do:Z dt:Z dc:i ct:Z ZQ:Z BD:Z BI:Z",
                    // bwa, Bowtie 2, HISAT2 and Bismark.
                    "X0:i X1:i XA:Z XA:i XC:i XE:i XF:i XG:i XM:i XN:i XO:i XS:i XS:A XT:A pa:f YS:i YT:Z YF:Z ZS:i Zs:Z XG:Z",
                    // minimap2 and pbmm2.
                    "cg:Z cm:i cs:Z de:f ds:Z dv:f ms:i nn:i rl:i s1:i s2:i tp:A ts:A zd:i mc:f mg:f mi:f rm:i",
                    // STAR, Cell Ranger and featureCounts; phasing.
                    "nM:i jM:B jI:B uT:A vA:B vG:B vW:i GX:Z GN:Z gx:Z gn:Z TX:Z AN:Z RE:A XS:Z XT:Z HP:i PS:i PC:i")
            .split(" ", -1));

    private BamTags() {}

    /** Appends each tag after a tab, if it is wanted; false if the range does not hold whole tags. */
    static boolean appendAsText(byte[] record, int from, int to, Wanted which, ByteList target) {
        int at = from;
        while (at < to - 3) {
            int start = target.size();

            byte type = record[at + 2];
            target.add('\t');
            target.add(record, at, at + 2);
            target.add(':');
            target.add(type != 'f' && BamLayout.numberBytes(type) > 0 ? 'i' : type);
            boolean wanted = switch (which) {
                case OF_ORIGIN -> isOfOrigin(record[at], record[at + 1]);
                case OF_READ ->
                    !OF_ALIGNMENT.contains(
                            new String(target.array(), start + 1, "XX:T".length(), StandardCharsets.US_ASCII));
                case ALL -> true;
            };
            target.add(':');
            at = switch (type) {
                case 'A' -> appendText(record, at + 3, at + 4, target);
                case 'Z', 'H' -> appendText(record, at + 3, Words.indexOf(record, at + 3, to, '\0'), target) + 1;
                case 'B' -> wanted ? appendArray(record, at + 3, to, target) : skipArray(record, at + 3, to);
                default -> appendNumber(type, record, at + 3, to, target);
            };
            target.setSize(wanted ? target.size() : start);
        }
        return at == to;
    }

    /** The read group, the UMI, the molecule, the sample's barcode, and the modified bases, also under their earlier names. */
    private static boolean isOfOrigin(byte first, byte second) {
        return (first == 'R' && (second == 'G' || second == 'X'))
                || (first == 'M' && "IMLNml".indexOf(second) >= 0)
                || (first == 'B' && second == 'C');
    }

    private static int appendText(byte[] record, int from, int to, ByteList target) {
        target.add(record, from, to);
        return to;
    }

    /** Signals and kinetics take more room than their read. */
    private static int skipArray(byte[] record, int from, int to) {
        int at = from + 1 + Integer.BYTES;
        int width = BamLayout.numberBytes(record[from]);
        return at > to || width == 0
                ? to + 1
                : (int) Math.min(to + 1L, at + width * Integer.toUnsignedLong(Words.getInt(record, from + 1)));
    }

    /** Returns where the array ends, which is past {@code to} if it is damaged. */
    private static int appendArray(byte[] record, int from, int to, ByteList target) {
        int at = from + 1 + Integer.BYTES;
        target.add(record[from]);
        for (int left = at <= to ? Words.getInt(record, from + 1) : 0; left != 0 && at <= to; left--) {
            target.add(',');
            at = appendNumber(record[from], record, at, to, target);
        }
        return at;
    }

    /** Returns where the number ends, which is past {@code to} if it is damaged. */
    private static int appendNumber(byte type, byte[] record, int at, int to, ByteList target) {
        int end = at + BamLayout.numberBytes(type);
        if (end == at || end > to) {
            return to + 1;
        }
        switch (type) {
            case 'c' -> target.addDecimal(record[at]);
            case 'C' -> target.addDecimal(record[at] & 0xFF);
            case 's' -> target.addDecimal((short) Words.getUnsignedShort(record, at));
            case 'S' -> target.addDecimal(Words.getUnsignedShort(record, at));
            case 'i' -> target.addDecimal(Words.getInt(record, at));
            case 'I' -> target.addDecimal(Integer.toUnsignedLong(Words.getInt(record, at)));
            default ->
                target.add(Float.toString(Float.intBitsToFloat(Words.getInt(record, at)))
                        .getBytes(StandardCharsets.US_ASCII));
        }
        return end;
    }
}
