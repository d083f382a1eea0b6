package dev.tammar.io.internal.reads;

import dev.tammar.io.internal.sam.ReadGroup;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One file of reads, or two of mates.
 *
 * @param group the read group that the user gave it
 */
public record Lane(
        Path reads, @Nullable Path mates, @Nullable ReadGroup group) {
    public List<Path> files() {
        return mates == null ? List.of(reads) : List.of(reads, mates);
    }
}
