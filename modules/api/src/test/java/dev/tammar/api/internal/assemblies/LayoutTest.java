package dev.tammar.api.internal.assemblies;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tammar.api.Settings;
import dev.tammar.api.StringFormat;
import dev.tammar.api.internal.Workspaces;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.core.internal.text.TextBuilder;
import dev.tammar.io.internal.output.Sink;
import dev.tammar.tree.internal.Stretch;
import dev.tammar.tree.internal.strings.FoundStrings;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class LayoutTest {
    @Test
    void manyGenomesRunPastTwoToThe32() {
        byte[] letters = new byte[1 << 20];
        Arrays.fill(letters, (byte) 'N');
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (TextBuilder builder = new TextBuilder()) {
            builder.startGenome("any");
            builder.append(letters, 0, letters.length);
            builder.endContig("c");
            try (PackedText text = builder.build();
                    Sink sink = Sink.of("out", out);
                    FoundStrings found = new FoundStrings(false, Workspaces.of(Settings.defaults(), sink))) {
                Genomes genomes =
                        Genomes.of(5000, (work, file) -> work.accept(new Genome("g" + file, Stretch.whole(text))));
                Layout layout = Layout.of(genomes);
                found.addString(40, 0, 5000);
                found.addOccurrence(40, 0, 4999 * text.length() + 7, true);
                StringRows.write(new Findings(found, layout, text, genomes), "genomes", StringFormat.BED, sink);
                sink.commit();
            }
        }
        assertEquals("c\t7\t47\t1\t0\t-\tg4999\n", out.toString(StandardCharsets.UTF_8));
    }
}
