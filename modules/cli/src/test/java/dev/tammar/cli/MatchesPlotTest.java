package dev.tammar.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.testkit.Dna;
import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.SequenceBuilder;
import java.nio.file.Path;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Document;

class MatchesPlotTest {
    private static final String NASTY = "<script>&\"x'";

    @TempDir
    Path folder;

    /** Draws a dot plot, and returns its path. The query is the reference with its second half inverted. */
    private Path plot(String name, int minLength) {
        String first = new SequenceBuilder(1).random(20_000).build();
        String second = new SequenceBuilder(2).random(20_000).build();
        Path reference = Inputs.write(folder.resolve("r.fa"), ">" + NASTY + "\n" + first + "\n>two\n" + second + "\n");
        Path query = Inputs.write(folder.resolve("q.fa"), ">whole\n" + first + Dna.reverseComplement(second) + "\n");
        Cli.ok("matches", reference, query, "-l", minLength, "-o", "/dev/null", "--plot", folder.resolve(name));
        return folder.resolve(name);
    }

    @ParameterizedTest(name = "-l {0}")
    @CsvSource({"20, 2, 0", "8, 0, 1"})
    void svgKeepsNamesAsTextAndDrawsManyMatchesAsOneImage(int minLength, int lines, int images) throws Exception {
        Document svg = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(plot("dots.svg", minLength).toFile());
        List<String> texts = svg.getDocumentElement().getTextContent().lines().toList();
        assertTrue(texts.containsAll(List.of(NASTY, "two", "whole", "reference: r", "query: q")), texts.toString());
        assertEquals(lines, svg.getElementsByTagName("path").getLength());
        assertEquals(images, svg.getElementsByTagName("image").getLength());
    }
}
