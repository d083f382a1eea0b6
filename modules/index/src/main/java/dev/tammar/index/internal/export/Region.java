package dev.tammar.index.internal.export;

import dev.tammar.core.Progress;
import dev.tammar.core.TammarException;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.index.internal.Reference;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A range of one contig, to be exported as FASTA.
 *
 * @param title the region as the user wrote it
 * @param start the first position, 0-based within the contig
 * @param end the position just past the last
 */
record Region(String title, int contig, long start, long end) {
    private static final Pattern RANGE = Pattern.compile("(.+):(\\d[\\d,]{0,16})?(?:-(\\d[\\d,]{0,16})?)?");

    static Region whole(Contigs contigs, int contig) {
        return new Region(contigs.uniqueName(contig), contig, 0, contigs.length(contig));
    }

    /**
     * Parses regions of the form {@code NAME}, {@code NAME:START} or {@code NAME:START-END}, 1-based and inclusive, as
     * samtools does. A word that equals a contig's name means that whole contig. Braces protect a name with a colon, as
     * in {@code {NAME}:START-END}.
     */
    static List<Region> parse(List<String> words, Reference reference, Progress progress) {
        Contigs contigs = reference.contigs();
        Set<String> wanted = new HashSet<>();
        for (String word : words) {
            Matcher range = RANGE.matcher(word);
            wanted.addAll(List.of(word, unbraced(word), range.matches() ? unbraced(range.group(1)) : word));
        }
        Map<String, Integer> found = new HashMap<>();
        for (int contig = 0; contig < contigs.count(); contig++) {
            if (wanted.contains(contigs.uniqueName(contig))) {
                found.put(contigs.uniqueName(contig), contig);
            }
        }
        return words.stream()
                .map(word -> parse(word, found, reference, progress))
                .toList();
    }

    private static Region parse(String word, Map<String, Integer> found, Reference reference, Progress progress) {
        Contigs contigs = reference.contigs();
        Integer whole = found.getOrDefault(word, found.get(unbraced(word)));
        if (whole != null) {
            return whole(contigs, whole);
        }
        Matcher range = RANGE.matcher(word);
        Integer contig = range.matches() ? found.get(unbraced(range.group(1))) : null;
        if (contig == null) {
            throw new TammarException(reference.name() + ": it has no region " + word
                    + "; write NAME or NAME:START-END, with a name such as " + contigs.uniqueName(0));
        }
        long length = contigs.length(contig);
        long first = number(range.group(2), 1);
        long last = number(range.group(3), length);
        if (first < 1 || first > Math.min(last, length)) {
            throw new TammarException(reference.name() + ": the region " + word
                    + " is empty; positions there run from 1 to " + length + ", and the start comes first");
        }
        if (last > length) {
            progress.warn("the region " + word + " is cut short, as its contig ends at " + length);
        }
        return new Region(word, contig, first - 1, Math.min(last, length));
    }

    private static String unbraced(String name) {
        return name.startsWith("{") && name.endsWith("}") ? name.substring(1, name.length() - 1) : name;
    }

    private static long number(@Nullable String digits, long otherwise) {
        return digits == null ? otherwise : Long.parseLong(digits.replace(",", ""));
    }
}
