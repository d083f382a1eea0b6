package dev.tammar.compare.internal.job;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Keeps genome names distinct in output formats that cannot hold every character, such as FASTA and BED. */
public final class GenomeNames {
    private static final Pattern BLANK = Pattern.compile("(?U)\\s");

    private GenomeNames() {}

    /** Replaces each blank in a name by {@code _}, for FASTA and BED, where a blank would end the name. */
    public static String asWord(String name) {
        return BLANK.matcher(name).replaceAll("_");
    }

    /**
     * Takes distinct names, and renames those that would equal another in some output format. A new name has {@code _}
     * for each blank and a numeric suffix, such as {@code my_sample_2}.
     */
    public static List<String> apart(List<String> names) {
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

    /**
     * Returns the form in which names are compared: {@code _} for blanks, and without a leading apostrophe, which
     * tables add to guard against formulas.
     */
    private static String plainest(String name) {
        return asWord(name.startsWith("'") ? name.substring(1) : name);
    }
}
