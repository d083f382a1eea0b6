package dev.tammar.io.internal.sam;

import static dev.tammar.io.internal.IoFixtures.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tammar.core.Progress;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.core.internal.text.TextBuilder;
import dev.tammar.io.internal.IoFixtures;
import dev.tammar.io.internal.fasta.GenomeReader;
import dev.tammar.io.internal.fasta.SequenceReader;
import htsjdk.samtools.SAMFileHeader;
import htsjdk.samtools.SAMTextHeaderCodec;
import htsjdk.samtools.ValidationStringency;
import htsjdk.samtools.util.BufferedLineReader;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SamHeaderTest {
    private static String header(SamOptions options, String... fastas) {
        try (TextBuilder builder = new TextBuilder()) {
            for (int i = 0; i < fastas.length; i++) {
                GenomeReader.read(
                        SequenceReader.ofGenome(IoFixtures.input(fastas[i])), "g" + i, builder, Progress.NONE);
            }
            try (PackedText text = builder.build()) {
                return new SamHeader(text, options, false).text().toString();
            }
        }
    }

    @Test
    void isWhatHtsjdkWritesWhateverTabsTheUserTyped() {
        ReadGroup group = ReadGroup.parse("@RG\tSM:my sample\\tID:1");
        String text = header(
                new SamOptions("1.0", "tammar -R @RG\tID:1\nx", group, false, false), ">c*:|\nacgt", ">c*:|\nACGT");
        assertEquals("""
                @HD\tVN:1.6\tSO:unsorted\tGO:query
                @SQ\tSN:g0#c*:|\tLN:4\tM5:f1f8f4bf413b16ad135722aa4591043e
                @SQ\tSN:g1#c*:|\tLN:4\tM5:f1f8f4bf413b16ad135722aa4591043e
                @RG\tID:1\tSM:my sample
                @PG\tID:tammar\tPN:tammar\tVN:1.0\tCL:tammar -R @RG\\tID:1 x
                """, text);
        SAMTextHeaderCodec codec = new SAMTextHeaderCodec();
        codec.setValidationStringency(ValidationStringency.STRICT);
        SAMFileHeader parsed = codec.decode(BufferedLineReader.fromString(text), null);
        assertEquals(parsed.getSAMString(), text);
    }

    @Test
    void anEscapedLineEndStartsAnotherLineAsInBwa() {
        ReadGroup group = ReadGroup.parse("@RG\\tID:1\\tDS:a\\\\nb\\n@CO\\tfree text\\r\\n@RG\\tID:2\\n");
        assertEquals(
                List.of("@RG\tID:1\tDS:a\\nb", "@CO\tfree text", "@RG\tID:2"),
                header(new SamOptions("1", "", group, false, false), ">c\nA")
                        .lines()
                        .toList()
                        .subList(2, 5));
    }

    @ParameterizedTest
    @ValueSource(strings = {"*a", "=a", "<script>", "a(1)", "a,b", "caf\u00e9"})
    void refusesNamesThatSamForbids(String name) {
        assertRefused(
                () -> header(new SamOptions("1", "", null, false, false), ">" + name + "\nA"), "g0", name, "rename");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ID:x",
                "@RG ID:x",
                "@RGtID:x",
                "@RG\\tSM:x",
                "@RG\\tID:",
                "@RG\\tID:x\\tID:y",
                "@RG\\tID:x\n@CO",
                "@RG\\tID:x\\n@SQ\\tSN:c\\tLN:1",
                "@RG\\tID:x\\n@RG\\tID:x"
            })
    void refusesMalformedReadGroups(String line) {
        assertRefused(() -> ReadGroup.parse(line), "read group", "write it like");
    }
}
