package dev.tammar.io.internal.sam;

import dev.tammar.core.TammarException;
import dev.tammar.core.internal.batch.ByteColumn;
import dev.tammar.io.internal.Words;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A SAM read group: one {@code @RG} header line.
 *
 * @param fields the fields other than {@code ID}, by tag and in order
 * @param linesAfter any further header lines that the user gave in the same {@code -R} value
 */
public record ReadGroup(String id, Map<String, String> fields, List<String> linesAfter) {
    private static final String TAG = "RG:Z:";

    /**
     * Parses the value of {@code -R}. As in bwa, {@code \t} or a real tab separates fields, and {@code \n} starts
     * another header line.
     */
    public static ReadGroup parse(String text) {
        List<String> lines = HeaderText.lines(text);
        if (lines.isEmpty() || !lines.getFirst().matches("(?s)@RG(\t.*)?")) {
            throw invalid("does not start with @RG and a tab");
        }
        Set<String> ids = new HashSet<>(Set.of("@PG" + SamHeader.PROGRAM));
        for (String line : lines) {
            if (line.startsWith("@RG") || line.startsWith("@PG\t")) {
                if (!ids.add(line.substring(0, 3)
                        + HeaderText.fields(line, "ID", ReadGroup::invalid).get("ID"))) {
                    throw invalid("has a line whose ID is already used");
                }
            } else if (!HeaderText.isComment(line)) {
                throw invalid("has a line after \\n that is not an @RG, @PG or @CO line");
            }
        }
        ReadGroup first = ofHeaderLine(lines.getFirst());
        return new ReadGroup(first.id, first.fields, lines.subList(1, lines.size()));
    }

    /**
     * Parses an {@code @RG} line from a file's header, ignoring malformed fields. The id is empty if the line has no
     * {@code ID}.
     */
    public static ReadGroup ofHeaderLine(String line) {
        Map<String, String> fields = new LinkedHashMap<>();
        for (String part : line.split("\t", -1)) {
            if (HeaderText.FIELD.matcher(part).matches()) {
                fields.putIfAbsent(part.substring(0, 2), part.substring(3));
            }
        }
        String id = Objects.requireNonNullElse(fields.remove("ID"), "");
        return new ReadGroup(id, Collections.unmodifiableMap(fields), List.of());
    }

    /**
     * Returns the index where the value of the {@code RG:Z:} tag starts in the comment in {@code row}, or the comment's
     * end if it has no such tag.
     */
    public static int idStart(ByteColumn comments, int row) {
        byte[] bytes = comments.array();
        int end = comments.end(row);
        for (int at = comments.start(row); at + TAG.length() <= end; at = Words.indexOf(bytes, at, end, '\t') + 1) {
            if (bytes[at] == 'R'
                    && bytes[at + 1] == 'G'
                    && bytes[at + 2] == ':'
                    && bytes[at + 3] == 'Z'
                    && bytes[at + 4] == ':') {
                return at + TAG.length();
            }
        }
        return end;
    }

    private static TammarException invalid(String cause) {
        return new TammarException("the read group " + cause + "; write it like '@RG\\tID:run1\\tSM:sample1'");
    }

    /**
     * Returns the header text for {@code groups}, followed by the lines in {@code others}. Repeated lines are written
     * once.
     */
    static String headerLines(List<ReadGroup> groups, List<String> others) {
        return Stream.concat(
                        groups.stream()
                                .flatMap(group -> Stream.concat(Stream.of(group.line()), group.linesAfter.stream())),
                        others.stream())
                .distinct()
                .map(line -> line + "\n")
                .collect(Collectors.joining());
    }

    private String line() {
        return "@RG\tID:" + id + HeaderText.spelled(fields);
    }
}
