package dev.tammar.io.internal.reads;

import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.io.internal.BamLayout;
import dev.tammar.io.internal.Words;
import java.nio.charset.StandardCharsets;
import java.util.Set;

/** Converts the tags of a BAM record to SAM text, so that they can be carried like a FASTQ comment. */
final class BamTags {
    /** Which of a record's tags to keep. */
    enum Wanted {
        /** Only the tags for the read group, UMI, molecule, barcode and base modifications. */
        ORIGIN_ONLY,
        /** All tags except those that describe the record's old alignment. */
        WITHOUT_ALIGNMENT,
        ALL
    }

    /**
     * The tags that aligners and later tools write about an alignment, as name and type. The type matters, as names are
     * reused: minimap2's {@code ts:A} is a strand, but Dorado's {@code ts:i} counts signal samples.
     */
    private static final Set<String> ALIGNMENT_TAGS = Set.of(String.join(
                    " ",
                    // From the SAM specification, and from duplicate marking and recalibration in Picard, samtools and
                    // GATK.
                    "AM:i AS:i BQ:Z CC:Z CG:B CP:i H0:i H1:i H2:i HI:i IH:i MC:Z MD:Z MQ:i NH:i NM:i PG:Z PQ:i SA:Z SM:i TS:A UQ:i",
                    "OA:Z OC:Z OP:i R2:Z Q2:Z DI:i DS:i DT:Z do:Z dt:Z dc:i ct:Z ZQ:Z BD:Z BI:Z",
                    // From bwa, Bowtie 2, HISAT2 and Bismark.
                    "X0:i X1:i XA:Z XA:i XC:i XE:i XF:i XG:i XM:i XN:i XO:i XS:i XS:A XT:A pa:f YS:i YT:Z YF:Z ZS:i Zs:Z XG:Z",
                    // From minimap2, pbmm2 and tammar.
                    "cg:Z cm:i cs:Z de:f ds:Z dv:f ms:i nn:i rl:i s1:i s2:i tp:A ts:A zd:i mc:f mg:f mi:f rm:i ZK:i",
                    // From STAR, Cell Ranger, featureCounts and phasing tools.
                    "nM:i jM:B jI:B uT:A vA:B vG:B vW:i GX:Z GN:Z gx:Z gn:Z TX:Z AN:Z RE:A XS:Z XT:Z HP:i PS:i PC:i")
            .split(" ", -1));

    private BamTags() {}

    /**
     * Appends the selected tags in {@code record[from, to)} to {@code target} as SAM text, each after a tab. Returns
     * false if the tags are damaged.
     */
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
                case ORIGIN_ONLY -> isOfOrigin(record[at], record[at + 1]);
                case WITHOUT_ALIGNMENT ->
                    !ALIGNMENT_TAGS.contains(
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

    /**
     * Whether the tag with these two letters is RG, RX, MI, BC, or one for base modifications (MM, ML, MN, and the
     * older Mm and Ml).
     */
    private static boolean isOfOrigin(byte first, byte second) {
        return (first == 'R' && (second == 'G' || second == 'X'))
                || (first == 'M' && "IMLNml".indexOf(second) >= 0)
                || (first == 'B' && second == 'C');
    }

    private static int appendText(byte[] record, int from, int to, ByteList target) {
        target.add(record, from, to);
        return to;
    }

    /**
     * Returns the offset past an array tag's value without formatting it, or more than {@code to} if it is damaged.
     * This saves time on signal and kinetics arrays, which are larger than their read.
     */
    private static int skipArray(byte[] record, int from, int to) {
        int at = from + 1 + Integer.BYTES;
        int width = BamLayout.numberBytes(record[from]);
        return at > to || width == 0
                ? to + 1
                : (int) Math.min(to + 1L, at + width * Integer.toUnsignedLong(Words.getInt(record, from + 1)));
    }

    /**
     * Appends an array tag's value as SAM text. Returns the offset past the value, or more than {@code to} if it is
     * damaged.
     */
    private static int appendArray(byte[] record, int from, int to, ByteList target) {
        int at = from + 1 + Integer.BYTES;
        target.add(record[from]);
        for (int left = at <= to ? Words.getInt(record, from + 1) : 0; left != 0 && at <= to; left--) {
            target.add(',');
            at = appendNumber(record[from], record, at, to, target);
        }
        return at;
    }

    /**
     * Appends a number of a BAM type as text. Returns the offset past the number, or more than {@code to} if it is
     * damaged.
     */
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
