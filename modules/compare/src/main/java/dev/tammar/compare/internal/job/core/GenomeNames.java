package dev.tammar.compare.internal.job.core;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Keeps genomes apart in the files that cannot hold their names as they are. */
final class GenomeNames {
    private static final Pattern BLANK = Pattern.compile("(?U)\\s");

    private GenomeNames() {}

    /** The name as one word, for FASTA and BED, where a blank would end it. */
    static String asWord(String name) {
        return BLANK.matcher(name).replaceAll("_");
    }

    /**
     * Takes names that all differ. One that some file would spell as it spells another becomes a word with a number
     * after it, which every file can hold.
     */
    static List<String> apart(List<String> names) {
        Map<String, Long> counts =
                names.stream().collect(Collectors.groupingBy(GenomeNames::plainest, Collectors.counting()));
        Set<String> taken = new HashSet<>(counts.keySet());
        List<String> apart = new ArrayList<>();
        for (String name : names) {
            String plain = plainest(name);
            if (plain.equals(name) || counts.getOrDefault(plain, 0L) == 1) {
                apart.add(name);
            } else {
                int number = 2;
                while (!taken.add(plain + "_" + number)) {
                    number++;
                }
                apart.add(plain + "_" + number);
            }
        }
        return apart;
    }

    /** A table puts an apostrophe before a name that a spreadsheet would take for a formula. */
    private static String plainest(String name) {
        return asWord(name.startsWith("'") ? name.substring(1) : name);
    }
}
