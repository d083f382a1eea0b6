package dev.tammar.compare.internal.job;

import dev.tammar.core.internal.text.ContigDigests;
import dev.tammar.core.internal.text.ContigRange;
import dev.tammar.core.internal.text.GenomeLayout;
import java.util.HexFormat;

/** One genome, while its letters are in memory. */
public record Genome(String name, ContigRange letters) {
    /** Tells its contigs' letters, in their order, from any others. Names do not count. */
    public long fingerprint() {
        long hash = 0;
        for (int contig = letters.firstContig(); contig < letters.endContig(); contig++) {
            hash = 31 * hash + HexFormat.fromHexDigitsToLong(ContigDigests.of(letters.text(), contig), 0, 16);
        }
        return hash;
    }

    /** Returns its first position there. */
    long addTo(GenomeLayout layout) {
        return layout.add(name, letters);
    }
}
