package dev.tammar.io.internal.queries;

import dev.tammar.core.Progress;
import dev.tammar.io.internal.input.FileKind;
import dev.tammar.io.internal.input.Input;
import java.util.Arrays;
import java.util.List;

/** The queries of one file, whose form is told from its content. The caller closes the input. */
public interface QueryReader {
    /** Fills in the next query, which may have no letters; false at the end of the file. */
    boolean next(Query query);

    /** What is left out is told to {@code progress}. */
    static QueryReader of(Input input, Progress progress) {
        FileKind kind = FileKind.of(input);
        List<String> head = kind == FileKind.BAM ? List.of() : head(input);
        // A table's first cell may be empty before a semicolon, or be a name that starts with @ or <.
        return switch (kind) {
            case BLANK -> _ -> false;
            case BAM -> new ReadQueries(input);
            case FASTQ ->
                head.stream().noneMatch(line -> line.startsWith("+")) && hasCells(head)
                        ? new TableQueries(input, kind, progress)
                        : new ReadQueries(input);
            case FASTA ->
                head.stream().noneMatch(line -> line.startsWith(">")) && hasCells(head)
                        ? new TableQueries(input, kind, progress)
                        : new FastaQueries(input);
            case OTHER, HTML ->
                LineQueries.fit(head) ? new LineQueries(input, progress) : new TableQueries(input, kind, progress);
            default -> throw TableQueries.refuse(input, kind);
        };
    }

    /** The first lines that are not blank. The last may be cut short. */
    private static List<String> head(Input input) {
        byte[] bytes = input.peekText(1 << 16);
        return Oligo.decode(bytes, 0, bytes.length)
                .lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty())
                .limit(1000)
                .toList();
    }

    private static boolean hasCells(List<String> lines) {
        return lines.stream()
                .flatMap(line -> Arrays.stream(line.split("[\t,;\"]", -1)).filter(cell -> !cell.equals(line)))
                .anyMatch(Columns::isSurelySequence);
    }
}
