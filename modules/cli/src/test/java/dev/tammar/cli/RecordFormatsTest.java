package dev.tammar.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.SequenceBuilder;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Maps each kind of FASTA and FASTQ that {@link PublicFormatsTest} has, but built in code, so that it needs no outside
 * files.
 */
class RecordFormatsTest {
    private static final String GOOD = "@a\nACGTAC\n+\nIIIIII\n@b\nGGCATT\n+b\nIIIIII\n";
    private static final String PROTEIN = "MKVLEQFPILSTAGHEEWYDRNPQLLKEFI";

    @TempDir
    static Path folder;

    private static Path genome;

    @BeforeAll
    static void indexAGenome() {
        genome = Inputs.write(folder.resolve("genome.fa"), Calls.GENOME);
        Cli.ok("index", genome);
    }

    static Stream<Arguments> valid() {
        String qualities =
                IntStream.rangeClosed('!', '~').mapToObj(Character::toString).collect(Collectors.joining());
        String bases = new SequenceBuilder(7).random(qualities.length()).build();
        String longRead = new SequenceBuilder(8).random(2500).build();
        return Stream.of(
                arguments("CR LF", GOOD.replace("\n", "\r\n"), List.of("ACGTAC IIIIII", "GGCATT IIIIII")),
                arguments("every quality", "@a\n" + bases + "\n+\n" + qualities, List.of(bases + " " + qualities)),
                arguments("Solexa's qualities", "@a\nACGT\n+\n;@Zh\n", List.of("ACGT !!;I")),
                arguments("lower case and IUPAC", "@a x\nacGTnRyk\n+a x\nIIIIIIII\n", List.of("ACGTNRYK IIIIIIII")),
                arguments("RNA", "@a\nACGUu\n+\nIIIII\n", List.of("ACGTT IIIII")),
                arguments(
                        "wrapped lines whose qualities look like titles",
                        "@a\nACG\nTAC\nG\n+\n@II\n+II\n@\n@b\nAC\n+\n+@\n",
                        List.of("ACGTACG @II+II@", "AC +@")),
                arguments("reads of no bases", "@a\n\n+\n\n@b\nA\n+\nI\n@c\n\n+\n\n", List.of("* *", "A I", "* *")),
                arguments(
                        "wrapped FASTA with blank lines",
                        ">gi|1|gb|X.1| a gene\n" + longRead.replaceAll(".{70}", "$0\n") + "\n\n>b\nAC\n\n",
                        List.of(longRead + " *", "AC *")),
                arguments("a name twice", ">a\nACGT\n>a again\nCC\n", List.of("ACGT *", "CC *")));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource
    void valid(String kind, String text, List<String> expected) {
        String sam = Cli.output("map", genome, Inputs.write(folder.resolve(kind), text));
        assertEquals(
                expected,
                Alignments.body(sam).stream()
                        .map(line -> line.split("\t", -1))
                        .map(fields -> fields[9] + " " + fields[10])
                        .toList());
    }

    static Stream<Arguments> refused() {
        Stream<Arguments> faults = Stream.of(
                third("another name on the plus line", "@c\nACGT\n+d\nIIII\n"),
                arguments("qualities twice", GOOD + "+\nIIIIII\n" + GOOD, "record 3"),
                third("bases twice", "@c\nACGT\n@c\nACGT\n+\nIIII\n"),
                third("too many qualities", "@c\nACGT\n+\nIIIII\n" + GOOD),
                third("too few qualities", "@c\nACGT\n+\nIII\n" + GOOD),
                third("no qualities", "@c\nACGT\n+\n\n" + GOOD),
                third("spaces in both lines", "@c\nAC GT\n+\nII II\n"),
                third("tabs in both lines", "@c\nAC\tGT\n+\nII\tII\n"),
                arguments("text before the title", "A report\n>a\n" + PROTEIN + "\n", "expected"),
                arguments("protein", ">a\n" + PROTEIN + "\n>b\n" + PROTEIN + "*\n", "protein"),
                arguments("protein.gz", ">a\n" + PROTEIN + "\n", "protein"));
        Stream<Arguments> controls = IntStream.of(0, '\t', 11, 27, 31, ' ', 127)
                .mapToObj(code -> third("quality " + code, "@c\nACGT\n+\nII" + (char) code + "I\n" + GOOD));
        String last = "@name\nACGT\n+name\nIIII";
        Stream<Arguments> cuts =
                IntStream.range(1, last.length()).mapToObj(kept -> third("cut at " + kept, last.substring(0, kept)));
        return Stream.of(faults, controls, cuts).flatMap(each -> each);
    }

    private static Arguments third(String kind, String record) {
        return arguments(kind, GOOD + record, "record 3");
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource
    void refused(String kind, String text, String cause) {
        Path file = Inputs.write(folder.resolve(kind.replace("protein", "wrong")), text);
        String error = Cli.assertFails(1, cause, "map", genome, file);
        assertTrue(error.contains(file + ": "), error);
        String named = cause.equals("protein") ? cause : file + ": ";
        Cli.assertFails(1, named, "search", genome, "--queries", file);
        Cli.assertFails(1, named, "index", file, "-o", folder.resolve("out"));
    }
}
