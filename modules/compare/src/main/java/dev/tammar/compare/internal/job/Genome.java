package dev.tammar.compare.internal.job;

import dev.tammar.core.TammarException;
import dev.tammar.core.internal.text.ContigDigests;
import dev.tammar.core.internal.text.ContigRange;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.core.internal.text.GenomeLayout;
import dev.tammar.core.internal.text.TextBuilder;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.index.internal.Index;
import dev.tammar.index.internal.IndexBuilder;
import dev.tammar.index.internal.Strands;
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

    /** Adds a copy of it to a text. */
    public void appendTo(TextBuilder builder) {
        Contigs contigs = letters.text().contigs();
        byte[] block = new byte[1 << 14];
        try {
            builder.startGenome(name);
            for (int contig = letters.firstContig(); contig < letters.endContig(); contig++) {
                for (long from = contigs.start(contig); from < contigs.end(contig); from += block.length) {
                    int count = (int) Math.min(block.length, contigs.end(contig) - from);
                    letters.text().copyLetters(from, count, block, 0);
                    builder.append(block, 0, count);
                }
                builder.endContig(contigs.name(contig), contigs.flagsOf(contig));
            }
        } catch (TammarException e) {
            throw new TammarException(name + ": " + e.getMessage(), e);
        }
    }

    /** Indexes it for this run. The caller closes the index. */
    public Index index(Workspace workspace) {
        try (Strands alone = new Strands(letters, Strands.Second.NONE)) {
            return IndexBuilder.inMemory(workspace, alone.text(), name);
        }
    }

    /** Returns its first position there. */
    public long addTo(GenomeLayout layout) {
        return layout.add(name, letters);
    }
}
