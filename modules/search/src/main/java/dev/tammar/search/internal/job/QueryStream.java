package dev.tammar.search.internal.job;

import dev.tammar.core.internal.batch.ByteColumn;
import dev.tammar.core.internal.batch.ReadBatch;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.io.internal.input.FileKind;
import dev.tammar.io.internal.input.Input;
import dev.tammar.io.internal.input.InputFiles;
import dev.tammar.io.internal.queries.ChosenColumns;
import dev.tammar.io.internal.queries.Oligo;
import dev.tammar.io.internal.queries.QueryReader;
import dev.tammar.io.internal.queries.Skips;
import dev.tammar.search.internal.Criteria;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the queries from several files and command-line sequences, in order. It is not thread-safe. */
public final class QueryStream implements AutoCloseable {
    /** A source of queries: a file, or a single sequence. */
    public sealed interface Source {}

    /** A file of queries. */
    public record InFile(Path file) implements Source {}

    /**
     * One query from the command line or the API, in the user's notation. It has already been checked to be a sequence.
     */
    public record Given(String written) implements Source {}

    /** The assumed file size per query, for estimating their number. It suits CRISPR guides in any format. */
    private static final int BYTES_PER_QUERY = 32;

    private static final String NEARLY_ALL_N = "it has so many Ns that it would match everywhere";

    private final List<Source> sources;
    private final ChosenColumns columns;
    private final Criteria criteria;
    private final Workspace workspace;
    private final ReadBatch queries = new ReadBatch();

    /** The row of the current query in {@link #queries}. */
    private int row;

    private int nextSource;
    private boolean isHeld;
    private @Nullable OpenFile open;
    private @Nullable PackedText genome;

    public QueryStream(List<Source> sources, ChosenColumns columns, Criteria criteria, Workspace workspace) {
        this.sources = List.copyOf(sources);
        this.columns = columns;
        this.criteria = criteria;
        this.workspace = workspace;
    }

    public List<Path> files() {
        return sources.stream()
                .flatMap(source -> source instanceof InFile in ? Stream.of(in.file()) : Stream.empty())
                .toList();
    }

    /** Estimates the number of queries from the sizes of their files, without reading them. */
    long expectedCount() {
        return sources.size() + Math.max(InputFiles.totalBytes(files()), 0) / BYTES_PER_QUERY;
    }

    /**
     * Sets the reference for decoding CRAM files of queries. Until it is set, {@link #hasNext} returns false on
     * reaching a CRAM.
     */
    public void decodeWith(PackedText text) {
        genome = text;
    }

    public boolean hasNext() {
        while (!isHeld && (open != null || nextSource < sources.size())) {
            if (open != null) {
                if (genome == null && FileKind.of(open.input) == FileKind.CRAM) {
                    break;
                }
                isHeld = open.read();
                if (!isHeld) {
                    close();
                }
                continue;
            }
            Source source = sources.get(nextSource++);
            if (source instanceof Given given) {
                isHeld = take(given.written());
            } else if (source instanceof InFile in) {
                open = new OpenFile(Input.open(in.file(), workspace.threads()));
            }
        }
        return isHeld;
    }

    private boolean take(String written) {
        Skips skips = new Skips("-q", workspace.progress());
        queries.clear();
        row = 0;
        QueryReader.add("", skips.take("query " + nextSource, written, Oligo.of(written)), queries);
        if (matchesEverywhere()) {
            skips.skip("query " + nextSource, written, NEARLY_ALL_N);
            return false;
        }
        return true;
    }

    private boolean advance(QueryReader reader) {
        if (++row < queries.size()) {
            return true;
        }
        queries.clear();
        row = 0;
        return reader.fill(queries);
    }

    /**
     * Whether the current query has so many Ns that it would match at every position: all its other letters may be
     * mismatches.
     */
    private boolean matchesEverywhere() {
        ByteColumn letters = queries.bases();
        int length = letters.length(row);
        int others = 0;
        for (int at = 0; at < length; at++) {
            if (letters.array()[letters.start(row) + at] != 'N'
                    && (++others > criteria.k() || at >= length - criteria.exactTail())) {
                return false;
            }
        }
        return criteria.pams().isEmpty();
    }

    /** Moves the query that {@link #hasNext} found into {@code batch}. A read with no name is named by its sequence. */
    void moveTo(ReadBatch batch) {
        ByteColumn names = queries.names();
        boolean isUnnamed = names.length(row) == 1 && names.array()[names.start(row)] == '*';
        copy(isUnnamed ? queries.bases() : names, batch.names());
        copy(queries.bases(), batch.bases());
        copy(queries.qualities(), batch.qualities());
        batch.endRead();
        isHeld = false;
    }

    private void copy(ByteColumn source, ByteColumn target) {
        target.bytes().add(source.array(), source.start(row), source.end(row));
    }

    @Override
    public void close() {
        if (open != null) {
            Input input = open.input;
            open = null;
            input.close();
        }
    }

    private final class OpenFile {
        final Input input;
        private final Skips skips;
        private @Nullable QueryReader reader;
        private long count;

        OpenFile(Input input) {
            this.input = input;
            skips = new Skips(input.name(), workspace.progress());
        }

        boolean read() {
            if (reader == null) {
                reader = QueryReader.of(input, columns, genome, skips, workspace.progress());
                if (reader.statesPam() && criteria.pams().isEmpty()) {
                    throw input.error(
                            "it is a Cas-OFFinder input, whose guides need a PAM; give the PAM with --pam, and the mismatches with -k");
                }
            }
            while (advance(reader)) {
                count++;
                int length = queries.bases().length(row);
                if (length > criteria.spareLetters() && !matchesEverywhere()) {
                    return true;
                }
                String name = queries.names().text(row);
                if (length > 0
                        && length <= criteria.spareLetters()
                        && !queries.bases().text(row).matches("N+")) {
                    throw input.error("query " + count + " (" + SearchStats.shortened(name) + ") has only " + length
                            + " letters, so with " + criteria.spareLetters()
                            + " differences it would match everywhere; lower -k, or leave it out");
                }
                skips.skip("query " + count, name, length == 0 ? "it has no letters" : NEARLY_ALL_N);
            }
            boolean warned = skips.finish();
            if (count == 0 && warned) {
                throw input.error("it holds no query that is understood; write each as plain IUPAC letters");
            }
            if (count == 0) {
                workspace.progress().warn(input.name() + ": it is empty");
            }
            input.reportEnd(workspace.progress());
            return false;
        }
    }
}
