package dev.tammar.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tammar.index.internal.file.Section;
import dev.tammar.testkit.Dna;
import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.SequenceBuilder;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tests that a contig whose file declares it circular is treated so in every command, also through an index. */
class TopologyTest {
    private static final String CIRCLE = new SequenceBuilder(11).random(900).build();
    private static final String ACROSS = CIRCLE.substring(840) + CIRCLE.substring(0, 60);

    @TempDir
    Path folder;

    private void assertCircular(boolean expected, Path genome, String... options) {
        List<String> rest = List.of(options);
        assertEquals(
                expected ? 2 : 1,
                Cli.output("search", genome, "-q", ACROSS, rest).lines().count());
        List<String> pair = List.of(
                "--forward", ACROSS.substring(0, 20), "--reverse", Dna.reverseComplement(ACROSS.substring(100)));
        assertEquals(
                expected ? 2 : 1,
                Cli.output("amplicons", genome, pair, rest).lines().count());
        Path read = Inputs.write(folder.resolve("read.fa"), ">r\n" + ACROSS + "\n");
        assertEquals(expected, Cli.output("map", genome, read, rest).contains("\tTP:circular"));
    }

    private Path fasta(String description) {
        return Inputs.write(folder.resolve("g.fa"), ">p " + description + "\n" + CIRCLE + "\n");
    }

    @ParameterizedTest
    @CsvSource({
        "length=900 depth=2.1x circular=true, true",
        "len=900 circular=Y, true",
        "[Topology=Circular] [gcode=11], true",
        "suggestRepeat=no suggestCircular=yes, true",
        "suggestRepeat=yes suggestCircular=no, false",
        "circular=false, false",
        "noncircular=true, false",
        "a circular RNA's host gene, false"
    })
    void aHeadersFieldTells(String description, boolean isCircular) {
        assertCircular(isCircular, fasta(description));
    }

    @Test
    void anIndexKeepsItAndNoneOverrulesIt() {
        Path index = folder.resolve("elsewhere");
        Cli.ok("index", fasta("circular=true"), "-o", index, "--compact");
        assertCircular(true, index);
        assertCircular(false, index, "--circular", "none");
        assertCircular(true, index, "--circular", "none,p");
        assertCircular(true, Inputs.write(folder.resolve("again.fa"), Cli.output("export", index, "--fasta")));
    }

    @Test
    void besideAnIndexThatLacksTheSectionTheFastaIsAsked() throws IOException {
        Path genome = fasta("circular=true");
        Path index = folder.resolve("g.fa.tammar");
        Cli.ok("index", genome);
        hideFlags(index);
        assertCircular(true, genome);
        assertCircular(true, index);
        Files.delete(genome);
        assertCircular(false, index);
    }

    /** Makes an index look like an older one without contig flags, by giving that section an unknown id. */
    private static void hideFlags(Path index) throws IOException {
        ByteBuffer file = ByteBuffer.wrap(Files.readAllBytes(index)).order(ByteOrder.LITTLE_ENDIAN);
        int tableEnd = 48 + 24 * file.getInt(12);
        for (int entry = 48; entry < tableEnd; entry += 24) {
            if (file.getInt(entry) == Section.CONTIG_FLAGS.id()) {
                file.putInt(entry, 999);
            }
        }
        int checksumAt = Math.ceilDiv(tableEnd + 4, 64) * 64 - 4;
        CRC32C checksum = new CRC32C();
        checksum.update(file.array(), 0, checksumAt);
        Files.write(index, file.putInt(checksumAt, (int) checksum.getValue()).array());
    }
}
