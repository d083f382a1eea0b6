package dev.tammar.io.internal.queries;

import dev.tammar.core.Progress;
import dev.tammar.core.internal.batch.ReadBatch;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.io.internal.input.FileKind;
import dev.tammar.io.internal.input.Input;
import dev.tammar.io.internal.input.Text;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads search queries from a file whose format is detected from its content. The caller closes the input. */
public interface QueryReader {
    /**
     * Fills an empty batch with the next queries, as upper-case IUPAC letters; a query may be empty. Returns false at
     * the end of the file.
     */
    boolean fill(ReadBatch batch);

    /** Whether the file specifies a PAM for its guides, as the pattern line of a Cas-OFFinder input does. */
    default boolean statesPam() {
        return false;
    }

    /**
     * Opens the reader that fits the input. Skipped entries are reported to {@code skips}, and the columns chosen in a
     * table to {@code progress}. {@code genome} is needed only to decode CRAM.
     */
    static QueryReader of(
            Input input, ChosenColumns chosen, @Nullable PackedText genome, Skips skips, Progress progress) {
        FileKind kind = FileKind.of(input);
        byte[] bytes = kind == FileKind.BAM || kind == FileKind.CRAM ? new byte[0] : input.peekText(1 << 16);
        Stream<String> lines = Text.decode(bytes, 0, bytes.length).lines().map(String::strip);
        List<String> head = lines.filter(line -> !line.isEmpty()).limit(1000).toList();
        // A table can look like FASTA, FASTQ or HTML, as its first line may start with a semicolon, @ or <.
        boolean isTable = switch (kind) {
            case BLANK, BAM, CRAM -> false;
            case FASTQ -> hasCellsButNo("+", head);
            case FASTA -> hasCellsButNo(">", head);
            case OTHER, HTML -> !chosen.sequences().isEmpty() || !LineQueries.fit(head);
            default -> throw kind.refuse(input, "queries as FASTA, FASTQ, lines or a table");
        };
        if (!isTable) {
            boolean isReads = kind == FileKind.FASTQ || kind == FileKind.BAM || kind == FileKind.CRAM;
            return isReads ? new ReadQueries(input, genome) : new LineQueries(input, kind == FileKind.FASTA, skips);
        }
        TableQueries table = new TableQueries(input, chosen, skips, progress);
        if (table.queries.isEmpty()) {
            throw kind == FileKind.HTML
                    ? kind.refuse(input, "queries")
                    : input.error("it holds no query; give FASTA, FASTQ, one sequence a line, or a table with cells of "
                            + Columns.LEAST_LETTERS
                            + " or more IUPAC letters; for shorter ones give --sequence-column");
        }
        return table;
    }

    /** Appends a query to the batch. A query with no name is named by its sequence. */
    static void add(String name, String letters, ReadBatch batch) {
        batch.names().bytes().add((name.isEmpty() ? letters : name).getBytes(StandardCharsets.UTF_8));
        batch.bases().bytes().add(letters.getBytes(StandardCharsets.ISO_8859_1));
        batch.endRead();
    }

    private static boolean hasCellsButNo(String mark, List<String> head) {
        Stream<String[]> rows = head.stream().map(line -> line.split("[\t,;\"]", -1));
        return head.stream().noneMatch(line -> line.startsWith(mark))
                && rows.filter(row -> row.length > 1).flatMap(Stream::of).anyMatch(Columns::isSequence);
    }
}
