package dev.tammar.align.internal.cigar;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tammar.align.internal.Cigars;
import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.testkit.index.Fixtures;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class CigarListTest {
    @Property(tries = 400, seed = "1")
    void gapsGoAsFarLeftAsTheyDoAColumnAtATime(@ForAll long seed, @ForAll boolean withM) {
        SpelledAlignment spelled = SpelledAlignment.random(seed, seed % 2 == 0 ? "AAAC" : "ACGT");
        SpelledAlignment columns = withM ? spelled.withM() : spelled;
        CigarList cigar = Cigars.ofColumns(columns.operations());
        try (PackedText text = Fixtures.text(List.of(List.of("GG" + columns.reference())))) {
            cigar.shiftGapsLeft(offset -> Bases.code((byte) columns.query().charAt((int) offset)), 0, text, 2);
        }
        assertEquals(Cigars.text(Cigars.ofColumns(shifted(columns))), Cigars.text(cigar));
    }

    /**
     * Left-aligns gaps the slow way: one column at a time, while the same letters stay paired and one column remains
     * before the gap.
     */
    private static String shifted(SpelledAlignment columns) {
        StringBuilder operations = new StringBuilder(columns.operations());
        for (MatchResult gap :
                Pattern.compile("I+|D+").matcher(columns.operations()).results().toList()) {
            boolean isInsertion = gap.group().startsWith("I");
            String own = isInsertion ? columns.query() : columns.reference();
            int length = gap.group().length();
            int at = isInsertion ? columns.inQuery(gap.start()) : columns.inReference(gap.start());
            for (int column = gap.start();
                    column >= 2
                            && operations.substring(column - 2, column).matches("[M=X]+")
                            && own.charAt(at - 1) == own.charAt(at + length - 1);
                    column--, at--) {
                char passed = operations.charAt(column - 1);
                operations.deleteCharAt(column - 1).insert(column - 1 + length, passed);
            }
        }
        return operations.toString();
    }
}
