package dev.tammar.core.internal.genes;

import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedQuery;
import dev.tammar.core.internal.text.PackedText;
import java.util.List;

/** A splice motif: the first two and the last two bases of an intron, as read on the forward strand. */
public enum Motif {
    /** Any other motif. It does not tell the strand. */
    OTHER(0, Strand.UNKNOWN),
    GT_AG(1, Strand.FORWARD),
    CT_AC(2, Strand.REVERSE),
    GC_AG(3, Strand.FORWARD),
    CT_GC(4, Strand.REVERSE),
    AT_AC(5, Strand.FORWARD),
    GT_AT(6, Strand.REVERSE),
    /** A non-canonical motif that differs from {@link #GT_AG} in one base, and from {@link #CT_AC} in more. */
    NEAR_GT_AG(0, Strand.FORWARD),
    NEAR_CT_AC(0, Strand.REVERSE);

    /** The motif for each combination of four bases, indexed by their 2-bit codes. */
    private static final Motif[] BY_BASES = new Motif[256];

    static {
        for (int bases = 0; bases < BY_BASES.length; bases++) {
            int fromForward = differences(bases, GT_AG);
            int fromReverse = differences(bases, CT_AC);
            BY_BASES[bases] = fromForward == fromReverse || Math.min(fromForward, fromReverse) > 1
                    ? OTHER
                    : fromForward < fromReverse ? NEAR_GT_AG : NEAR_CT_AC;
        }
        for (Motif motif : List.of(GT_AG, CT_AC, GC_AG, CT_GC, AT_AC, GT_AT)) {
            BY_BASES[motif.bases()] = motif;
        }
    }

    private final int code;
    private final Strand strand;

    Motif(int code, Strand strand) {
        this.code = code;
        this.strand = strand;
    }

    /** Returns the motif of the intron {@code [start, end)}. */
    public static Motif of(PackedText text, long start, long end) {
        if (end - start < 4 || text.suffixLength(start, 2) < 2 || text.suffixLength(end - 2, 2) < 2) {
            return OTHER;
        }
        return BY_BASES[(int) (((text.window(start) >>> 60) << 4) | (text.window(end - 2) >>> 60))];
    }

    /** Returns the motif's code in STAR's {@code SJ.out.tab}, which is 0 for every non-canonical motif. */
    public int code() {
        return code;
    }

    public Strand strand() {
        return strand;
    }

    /** Returns whether the motif is GT-AG on its gene's strand, as in 99% of introns. */
    public boolean isUsual() {
        return this == GT_AG || this == CT_AC;
    }

    private int bases() {
        return (int) (PackedQuery.of(name().replace("_", "")).word(0) >>> 56);
    }

    private static int differences(int bases, Motif motif) {
        return Long.bitCount(Bases.mismatches(bases, motif.bases()));
    }
}
