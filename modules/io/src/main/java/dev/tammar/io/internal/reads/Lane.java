package dev.tammar.io.internal.reads;

import dev.tammar.io.internal.sam.ReadGroup;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One sequencing lane: a file of reads, and optionally a file of their mates.
 *
 * @param group the read group that the user gave this lane, or null
 */
public record Lane(
        Path reads, @Nullable Path mates, @Nullable ReadGroup group) {
    public List<Path> files() {
        return mates == null ? List.of(reads) : List.of(reads, mates);
    }
}
