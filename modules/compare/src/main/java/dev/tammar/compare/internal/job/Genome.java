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

/** A genome's name and contigs. It is valid only while the text that holds them is open. */
public record Genome(String name, ContigRange letters) {
    /** Returns a hash of the contigs' sequences, in order, which identifies the genome. Names do not affect it. */
    public long fingerprint() {
        long hash = 0;
        for (int contig = letters.firstContig(); contig < letters.endContig(); contig++) {
            hash = 31 * hash + HexFormat.fromHexDigitsToLong(ContigDigests.of(letters.text(), contig), 0, 16);
        }
        return hash;
    }

    /** Appends a copy of this genome to {@code builder}. */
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

    /** Builds an in-memory index of this genome. The caller closes it. */
    public Index index(Workspace workspace) {
        try (Strands alone = new Strands(letters, Strands.Second.NONE)) {
            return IndexBuilder.inMemory(workspace, alone.text(), name);
        }
    }

    /** Appends this genome's contigs to {@code layout}, and returns the genome's first position in it. */
    public long addTo(GenomeLayout layout) {
        return layout.add(name, letters);
    }
}
