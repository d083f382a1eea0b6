package dev.tammar.api;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A FASTA, GenBank or GFF file that is one genome, or an index file. It may be compressed or a pipe; {@code -} is standard input. */
public final class GenomeFile {
    /** What an alignment's gap, {@code -}, in a genome means. */
    public enum Gaps {
        /** It is left out, so positions are the genome's own. */
        DROP,
        /** It is read as N, so positions are the alignment's columns. */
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

    /** A genome named after its file, less one compression suffix and one suffix of its format. */
    public static GenomeFile of(Path path) {
        return new GenomeFile(path, null, null, null);
    }

    /** A genome with a name of its own, which is not empty and has no control characters. */
    public static GenomeFile named(String name, Path path) {
        Arguments.requireName(name);
        return new GenomeFile(path, name, null, null);
    }

    /**
     * The genomes that a text file lists. Each line is a path, or a name, a tab and a path. Blank lines and those that
     * start with {@code #} are passed over, and a relative path starts in the working folder.
     */
    public static List<GenomeFile> listedIn(Path list) {
        return GenomeList.read(list);
    }

    GenomeFile listedBy(Path file) {
        return new GenomeFile(path, name, file, gaps);
    }

    /** The same genome with its gaps left out or read as N. Without this, a genome that has a gap is refused. */
    public GenomeFile withGaps(Gaps meaning) {
        return new GenomeFile(path, name, list, meaning);
    }

    Optional<Gaps> gaps() {
        return Optional.ofNullable(gaps);
    }

    GenomeFile renamed(String newName) {
        return new GenomeFile(path, newName, list, gaps);
    }

    /** The file that listed it, if one did. */
    Optional<Path> list() {
        return Optional.ofNullable(list);
    }

    /** A FASTA or an index. */
    public Path path() {
        return path;
    }

    /** The name that was given, if one was. */
    public Optional<String> name() {
        return Optional.ofNullable(name);
    }
}
