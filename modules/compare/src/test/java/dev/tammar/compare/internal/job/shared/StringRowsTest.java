package dev.tammar.compare.internal.job.shared;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tammar.compare.internal.job.Genome;
import dev.tammar.compare.internal.job.Genomes;
import dev.tammar.compare.internal.job.RowFormat;
import dev.tammar.compare.internal.strings.FoundStrings;
import dev.tammar.core.internal.text.ContigRange;
import dev.tammar.core.internal.text.GenomeLayout;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.core.internal.text.TextBuilder;
import dev.tammar.io.internal.output.Sink;
import dev.tammar.testkit.index.Fixtures;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class StringRowsTest {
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
                    FoundStrings found = new FoundStrings(FoundStrings.Keep.ALL, Fixtures.workspace(1))) {
                Genomes genomes =
                        new Genomes(5000, (work, file) -> work.accept(new Genome("g" + file, ContigRange.whole(text))));
                GenomeLayout layout = genomes.layout();
                found.addString(40, 0, 5000);
                found.addOccurrence(40, 0, 4999 * text.length() + 7, true);
                StringRows.write(new Findings(found, layout, text, genomes), "genomes", RowFormat.BED, sink);
                sink.commit();
            }
        }
        assertEquals("c\t7\t47\t1\t0\t-\tg4999\n", out.toString(StandardCharsets.UTF_8));
    }
}
