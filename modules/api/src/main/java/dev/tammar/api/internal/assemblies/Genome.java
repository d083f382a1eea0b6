package dev.tammar.api.internal.assemblies;

import dev.tammar.core.internal.text.ContigDigests;
import dev.tammar.tree.internal.Stretch;
import java.util.HexFormat;

/** One genome, while its letters are in memory. */
public record Genome(String name, Stretch letters) {
    /** Tells its contigs' letters, in their order, from any others. Names do not count. */
    long fingerprint() {
        long hash = 0;
        for (int contig = letters.firstContig(); contig < letters.endContig(); contig++) {
            hash = 31 * hash + HexFormat.fromHexDigitsToLong(ContigDigests.of(letters.text(), contig), 0, 16);
        }
        return hash;
    }
}
