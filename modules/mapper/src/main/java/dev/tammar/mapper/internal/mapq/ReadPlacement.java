package dev.tammar.mapper.internal.mapq;

import dev.tammar.mapper.internal.extend.Evidence;
import dev.tammar.mapper.internal.seed.Read;
import java.util.ArrayList;
import java.util.List;

/** Where one read goes: on the primary assembly, on an ALT contig, and with each clipped part. Instances are reused. */
public final class ReadPlacement {
    public final Placement primary = new Placement();
    public final Placement alt = new Placement();
    private final List<Placement> parts = new ArrayList<>();
    private int partCount;

    public Read read = new Read();

    /** The value of {@code ZK}. */
    public int provedMismatches;

    /** Whether the budget left work undone that might have changed the read's place or MAPQ. */
    public boolean isOverBudget;

    /** Whether the read is a mate of a proper pair. */
    public boolean isProper;

    void begin(Evidence evidence) {
        read = evidence.read();
        provedMismatches = evidence.provedMismatches();
        isOverBudget = evidence.budget().isSpent();
        isProper = false;
        alt.clear();
        partCount = 0;
    }

    /** The placement of the primary record, which is on an ALT contig only if the primary assembly has none. */
    public Placement main() {
        return primary.isMapped ? primary : alt;
    }

    /** Whether the ALT locus gets a supplementary record: it scores more than the primary one, or aligns other bases. */
    public boolean hasAltRecord() {
        return primary.isMapped
                && alt.isMapped
                && (alt.locus.score > primary.locus.score || !alt.locus.overlapsOnRead(primary.locus));
    }

    public int partCount() {
        return partCount;
    }

    public Placement part(int index) {
        return parts.get(index);
    }

    /** Returns a placement to fill in, which becomes a part only with {@link #keepNextPart}. */
    public Placement nextPart() {
        if (partCount == parts.size()) {
            parts.add(new Placement());
        }
        return parts.get(partCount);
    }

    public void keepNextPart() {
        partCount++;
    }
}
