package dev.tammar.api;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A FASTA, GenBank or GFF file that is one genome, or an index file. It may be compressed or a pipe; {@code -} is standard input. */
public final class GenomeFile {
    /** How to read the gap character {@code -}, which a sequence taken from an alignment may have. */
    public enum Gaps {
        /** Gaps are removed, so positions are those of the ungapped genome. */
        DROP,
        /** Gaps are read as N, so positions are the alignment's columns. */
        KEEP
    }

    private final Path path;
    private final @Nullable String name;
    private final @Nullable Path list;
    private final @Nullable Gaps gaps;

    private GenomeFile(Path path, @Nullable String name, @Nullable Path list, @Nullable Gaps gaps) {
        this.gaps = gaps;
        this.list = list;
        this.path = path;
        this.name = name;
    }

    /**
     * Returns a genome that is named after its file, without the extensions for compression and format: {@code a.fa.gz}
     * is {@code a}.
     */
    public static GenomeFile of(Path path) {
        return new GenomeFile(path, null, null, null);
    }

    /** Returns a genome with the given name, which must not be empty or have control characters. */
    public static GenomeFile named(String name, Path path) {
        Arguments.requireName(name);
        return new GenomeFile(path, name, null, null);
    }

    /**
     * Reads a text file that lists genomes. Each line is a path, or a name, a tab and a path. Blank lines and lines
     * that start with {@code #} are skipped. Relative paths are resolved against the working folder.
     */
    public static List<GenomeFile> listedIn(Path list) {
        return GenomeList.read(list);
    }

    GenomeFile listedBy(Path file) {
        return new GenomeFile(path, name, file, gaps);
    }

    /**
     * Returns a copy of this genome whose gaps are removed or read as N. Without this call, a genome that has a gap is
     * refused.
     */
    public GenomeFile withGaps(Gaps meaning) {
        return new GenomeFile(path, name, list, meaning);
    }

    Optional<Gaps> gaps() {
        return Optional.ofNullable(gaps);
    }

    GenomeFile renamed(String newName) {
        return new GenomeFile(path, newName, list, gaps);
    }

    /** Returns the list file that this genome came from, if any. */
    Optional<Path> list() {
        return Optional.ofNullable(list);
    }

    /** Returns the path of the genome's sequence file or index. */
    public Path path() {
        return path;
    }

    /** Returns the name given to {@link #named}, or empty if the genome is named after its file. */
    public Optional<String> name() {
        return Optional.ofNullable(name);
    }
}
