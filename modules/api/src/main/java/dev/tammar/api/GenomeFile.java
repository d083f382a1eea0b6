package dev.tammar.api;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A FASTA, GenBank or GFF file that is one genome, or an index file. It may be compressed or a pipe; {@code -} is standard input. */
public final class GenomeFile {
    private final Path path;
    private final @Nullable String name;

    private GenomeFile(Path path, @Nullable String name) {
        this.path = path;
        this.name = name;
    }

    /** A genome named after its file, less one compression suffix and one suffix of its format. */
    public static GenomeFile of(Path path) {
        return new GenomeFile(path, null);
    }

    /** A genome with a name of its own, which is not empty and has no control characters. */
    public static GenomeFile named(String name, Path path) {
        Arguments.require(
                !name.isEmpty() && name.chars().noneMatch(Character::isISOControl),
                "a genome's name must not be empty or hold a tab or line break");
        return new GenomeFile(path, name);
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
