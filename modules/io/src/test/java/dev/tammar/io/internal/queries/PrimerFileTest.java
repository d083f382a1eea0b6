package dev.tammar.io.internal.queries;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.core.Progress;
import dev.tammar.core.TammarException;
import dev.tammar.io.internal.input.Input;
import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.SequenceBuilder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Tests reading primer pairs. In each input, {@code ~} is a line end and {@code <1>} stands for oligo number 1. An
 * expected pair lists its oligos' roles and numbers.
 */
class PrimerFileTest {
    private static final List<String> OLIGOS = IntStream.range(0, 7)
            .mapToObj(seed -> new SequenceBuilder(seed).random(20).build())
            .toList();

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    private String read(String text, ChosenColumns chosen, boolean isMultiplex) {
        String filled = Pattern.compile("<(\\d)>")
                .matcher(text.replace('~', '\n') + "\n")
                .replaceAll(number -> OLIGOS.get(Integer.parseInt(number.group(1))));
        Progress progress = new Progress() {
            @Override
            public void warn(String message) {
                warnings.add(message);
            }
        };
        try (Input input = Input.open(Inputs.write(folder.resolve("primers"), filled), 1)) {
            return new PrimerFile(input, chosen, progress)
                    .pairs(null, isMultiplex).stream()
                            .map(pair -> pair.name() + ":"
                                    + pair.oligos().stream()
                                            .map(oligo -> oligo.role().name().substring(0, 1)
                                                    + OLIGOS.indexOf(oligo.letters()))
                                            .collect(Collectors.joining()))
                            .collect(Collectors.joining(" "));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Name,Forward,Reverse~a,<1>,<2>~b,<3>,<4>                          | a:F1R2 b:F3R4
            a <1> <2>~b <3> <4>                                               | a:F1R2 b:F3R4
            a,<1>,<2>,<3>                                                     | a:F1R2P3
            <1>,<2>~<3>,<4>                                                   | line1:F1R2 line2:F3R4
            Assay;Probe;Rev primer (5'-3');FwdSeq~a;FAM-<3>-BHQ1;<2>;<1>~b;;<5>;<4> | a:P3R2F1 b:R5F4
            Gene,Antisense,Sense~a,<2>,<1>                                    | a:R2F1
            Gene,Primer 1,Primer 2~a,<1>,<2>                                  | a:F1R2
            Gene,Outer F,Outer R,Inner F,Inner R~a,<1>,<2>,<3>,<4>            | a/1:F1R2 a/2:F3R4
            Name,Sequence,Name,Sequence~a_F,<1>,a_R,<2>                       | a:F1R2
            Gene,Primers~a,<1>/<2>                                            | a:F1R2
            Gene,Primers~a,Forward: <1>/Probe: <3>/Reverse: <2>~b,R: <5>/<4>  | a:F1P3R2 b:R5F4
            Gene,Primer,Sequence~a,F,<1>~a,R,<2>~b,F,<3>~b,R,<4>              | a:F1R2 b:F3R4
            Name,Sequence~a_F,<1>~b-rev,<4>~a_R,<2>~b-Fwd,<3>~a_P,<5>         | a:F1R2P5 b:R4F3
            >n_1_LEFT~<1>~>n_1_LEFT_alt2~<3>~>n_1_RIGHT~<2>~>n_1_RIGHT_alt2~<4> | n_1:F1F3R2R4
            >n_1_LEFT_1~<1>~>n_1_LEFT_2~<3>~>n_1_RIGHT_1~<2>~>n_1_RIGHT_2~<4> | n_1:F1F3R2R4
            a_F1,<1>~a_R1,<2>~a_F2,<3>~a_R2,<4>~a_P2,<5>                      | a_1:F1R2 a_2:F3R4P5
            E_Sarbeco_F1,<1>~E_Sarbeco_R2,<2>~E_Sarbeco_P1,<3>                | E_Sarbeco:F1R2P3
            GAPDHF,<1>~GAPDHR,<2>~Fwd_x,<3>~Rev_x,<4>~y sense,<5>~y anti-sense,<6> | GAPDH:F1R2 x:F3R4 y:F5R6
            >forward~<1>~>reverse~<2>                                         | pair:F1R2
            Name,Direction,Sequence~TNFR,F,<1>~TNFR,R,<2>~b,Reverse,<4>~b,Forward,<3> | TNFR:F1R2 b:R4F3
            `# scheme~c\t1\t21\ts_1_LEFT\t1\t+\t<1>~c\t90\t110\ts_1_RIGHT\t1\t-\t<2>` | s_1:F1R2
            27F,<1>~1492R,<2>~EUB338_P,<3>                                    | 27F-1492R:F1R2P3
            >ITS1~<1>~>a_F~<3>~>a_R~<4>~>ITS4~<2>                             | ITS1-ITS4:F1R2 a:F3R4
            >907R~<2>~>U341~<1>                                               | U341-907R:F1R2
            Target,Oligo,Sequence~a,Reverse primer,<2>~,Probe,<3>~,Forward primer,<1>~b,F,<4>~,R,<5> | a:R2P3F1 b:F4R5
            Gene,Sequence~a,R: <2>~,F: <1>~b,F: <3>~,R: <4>                   | a:R2F1 b:F3R4
            Gene,Sequence~a,<1>~,<2>~b,<3>~,<4>                               | a:F1R2 b:F3R4
            a,10,200,<1>,<2>                                                  | a:F1R2
            `a\t10\t200\t<1>\t<2>`                                          | a:F1R2
            """)
    void readsPairsAsPeopleKeepThem(String text, String expected) {
        assertEquals(expected, read(text, ChosenColumns.NONE, false));
        assertEquals(List.of(), warnings);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a_F,<1>~a_R,<2>~e_P,<6>                               | no primer pair includes 'e_P'
            Name,Forward,Reverse,Amplicon~a,<1>,<2>,<3><4>        | does not name a primer
            """)
    void namesWhatIsLeftOut(String text, String warning) {
        assertEquals("a:F1R2", read(text, ChosenColumns.NONE, false));
        assertTrue(warnings.size() == 1 && warnings.getFirst().contains(warning), warnings.toString());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            27F,<1>~341F,<3>~1492R,<2>                      | '27F', '341F', '1492R' | 27:F1 341:F3 1492:R2
            Name,Reverse~a,<1>~b,<2>                        | 'a', 'b'               | a:R1 b:R2
            a_F,<1>~b_F,<2>                                 | 'a_F', 'b_F'           | a:F1 b:F2
            Name,Forward,Reverse~a,<1>,<2>~b,<3>,~c,,<4>    | 'b/Forward', 'c/Reverse' | a:F1R2 b:F3 c:R4
            a_F1,<1>~a_R1,<2>~a_F2,<3>~a_R2,<4>~a_F3,<5>    | 'a_F3'                 | a_1:F1R2 a_2:F3R4 a_3:F5
            """)
    void keepsPrimersWithoutPartnersOnlyInAMultiplex(String text, String alone, String multiplex) {
        assertEquals(multiplex, read(text, ChosenColumns.NONE, true));
        String error = assertThrows(TammarException.class, () -> read(text, ChosenColumns.NONE, false))
                .getMessage();
        assertTrue(error.contains("no partner is found for " + alone + ";") && error.contains("--multiplex"), error);
    }

    @Test
    void asksWhichColumnIsMeantIfPrimersHaveSeveralSequences() {
        String table = "Name,Sequence,With adapter~a_F,<1>,<3><1>~a_R,<2>,<3><2>";
        String error = assertThrows(TammarException.class, () -> read(table, ChosenColumns.NONE, false))
                .getMessage();
        assertTrue(error.contains("--sequence-column"), error);
        assertEquals("a:F1R2", read(table, new ChosenColumns(List.of(), List.of("Sequence")), false));
    }
}
