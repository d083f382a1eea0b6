package dev.tammar.search.internal.job;

import dev.tammar.core.internal.batch.ReadBatch;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.io.internal.input.Input;
import dev.tammar.io.internal.input.InputFiles;
import dev.tammar.io.internal.queries.Query;
import dev.tammar.io.internal.queries.QueryReader;
import dev.tammar.io.internal.queries.Skips;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The queries of several files and sequences, in order. One thread at a time reads it. */
public final class QueryStream implements AutoCloseable {
    /** Where queries come from. */
    public sealed interface Source {}

    /** A file of them. */
    public record InFile(Path file) implements Source {}

    /** One, as upper-case IUPAC letters. */
    public record Given(String letters) implements Source {}

    /** A guess that suits guides, in whatever form. */
    private static final int BYTES_PER_QUERY = 32;

    private final List<Source> sources;
    private final int k;
    private final Workspace workspace;
    private final Query query = new Query();
    private int nextSource;
    private boolean isHeld;
    private @Nullable OpenFile open;

    public QueryStream(List<Source> sources, int k, Workspace workspace) {
        this.sources = List.copyOf(sources);
        this.k = k;
        this.workspace = workspace;
    }

    public List<Path> files() {
        return sources.stream()
                .flatMap(source -> source instanceof InFile in ? Stream.of(in.file()) : Stream.empty())
                .toList();
    }

    /** Roughly how many queries there are, as far as is known without reading them. */
    long expectedCount() {
        return sources.size() + Math.max(InputFiles.totalBytes(files()), 0) / BYTES_PER_QUERY;
    }

    public boolean hasNext() {
        while (!isHeld && (open != null || nextSource < sources.size())) {
            if (open != null) {
                isHeld = open.read();
                if (!isHeld) {
                    close();
                }
                continue;
            }
            Source source = sources.get(nextSource++);
            if (source instanceof Given given) {
                query.set("", given.letters());
                isHeld = true;
            } else if (source instanceof InFile in) {
                open = new OpenFile(Input.open(in.file(), workspace.threads()));
            }
        }
        return isHeld;
    }

    /** Appends the query that {@link #hasNext} found. */
    void moveTo(ReadBatch batch) {
        batch.names().bytes().add(query.name.array(), 0, query.name.size());
        batch.bases().bytes().add(query.letters.array(), 0, query.letters.size());
        batch.qualities().bytes().add(query.qualities.array(), 0, query.qualities.size());
        batch.endRead();
        isHeld = false;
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
                reader = QueryReader.of(input, workspace.progress());
            }
            while (reader.next(query)) {
                count++;
                if (query.letters.size() > k) {
                    return true;
                }
                String which = "query " + count + " (" + SearchStats.shortened(query.name.toString()) + ")";
                if (query.letters.size() > 0) {
                    throw input.error(which + " has only " + query.letters.size() + " letters, so with " + k
                            + " differences it would match everywhere; lower -k, or leave it out");
                }
                skips.add(which + " is skipped, as it has no letters");
            }
            skips.finish();
            if (count == 0) {
                workspace.progress().warn(input.name() + ": it is empty");
            }
            return false;
        }
    }
}
