package dev.tammar.compare.internal;

import dev.tammar.compare.internal.strings.FoundStrings;
import dev.tammar.core.Progress;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.core.internal.text.TextBuilder;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.index.internal.Index;
import dev.tammar.index.internal.IndexBuilder;
import dev.tammar.testkit.NaiveStrings;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Texts and workspaces for tests. */
public final class Fixtures {
    private Fixtures() {}

    public static Workspace workspace(int threads) {
        return new Workspace(threads, Long.MAX_VALUE, Path.of(System.getProperty("java.io.tmpdir")), Progress.NONE);
    }

    public static PackedText text(List<List<String>> genomes) {
        try (TextBuilder builder = new TextBuilder()) {
            for (int genome = 0; genome < genomes.size(); genome++) {
                builder.startGenome("g" + genome);
                int number = 0;
                for (String contig : genomes.get(genome)) {
                    builder.append(contig.getBytes(StandardCharsets.US_ASCII), 0, contig.length());
                    builder.endContig("c" + number++);
                }
            }
            return builder.build();
        }
    }

    /** The strings as the oracle lists them. */
    public static List<NaiveStrings.Found> list(FoundStrings found) {
        List<NaiveStrings.Found> result = new ArrayList<>();
        found.replay(
                (length, _, count) -> result.add(new NaiveStrings.Found((int) length, (int) count, new ArrayList<>())),
                (position, _, reverse) ->
                        result.getLast().places().add(new NaiveStrings.Place((int) position, reverse)));
        return result;
    }

    public static Index index(List<List<String>> genomes) {
        try (PackedText text = text(genomes)) {
            return IndexBuilder.inMemory(workspace(1), text, "test");
        }
    }
}
