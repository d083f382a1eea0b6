package dev.tammar.search.internal;

import dev.tammar.core.Progress;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.core.internal.text.TextBuilder;
import dev.tammar.index.internal.Index;
import dev.tammar.index.internal.IndexBuilder;
import dev.tammar.index.internal.SortOptions;
import dev.tammar.index.internal.file.SourceStamp;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Small in-memory indexes. */
public final class TestIndexes {
    private TestIndexes() {}

    public static Index of(List<String> contigs) {
        return ofGenomes(List.of(contigs));
    }

    static Index ofGenomes(List<List<String>> genomes) {
        try (TextBuilder builder = new TextBuilder()) {
            int count = 0;
            for (int genome = 0; genome < genomes.size(); genome++) {
                builder.startGenome("g" + genome);
                for (String contig : genomes.get(genome)) {
                    builder.append(contig.getBytes(StandardCharsets.US_ASCII), 0, contig.length());
                    builder.endContig("c" + count++);
                }
            }
            try (PackedText text = builder.build()) {
                SortOptions options = new SortOptions(SortOptions.DEFAULT_PERIOD, 1, Long.MAX_VALUE);
                return new IndexBuilder(text, new SourceStamp(1, 2), options, Progress.NONE).inMemory("test");
            }
        }
    }
}
