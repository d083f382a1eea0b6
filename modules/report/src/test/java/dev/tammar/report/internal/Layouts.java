package dev.tammar.report.internal;

import dev.tammar.core.internal.sort.ExternalSorter;
import dev.tammar.core.internal.text.ContigRange;
import dev.tammar.core.internal.text.GenomeLayout;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.core.internal.text.TextBuilder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** Layouts and dots for tests. */
final class Layouts {
    private Layouts() {}

    /** Returns one genome with contigs of these lengths, named c0, c1 and so on. */
    static GenomeLayout of(int... lengths) {
        try (TextBuilder builder = new TextBuilder()) {
            builder.startGenome("g");
            for (int contig = 0; contig < lengths.length; contig++) {
                builder.append("A".repeat(lengths[contig]).getBytes(StandardCharsets.US_ASCII), 0, lengths[contig]);
                builder.endContig("c" + contig);
            }
            try (PackedText text = builder.build()) {
                GenomeLayout layout = new GenomeLayout();
                layout.add("g", ContigRange.whole(text));
                return layout;
            }
        }
    }

    static ExternalSorter newDots() {
        return new ExternalSorter(ExternalSorter.PAIR_MEMORY, Path.of(System.getProperty("java.io.tmpdir")));
    }
}
