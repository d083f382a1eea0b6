package dev.tammar.api;

import dev.tammar.io.internal.reads.Lane;
import java.nio.file.Path;
import java.util.List;

/** A sample that is given by its reads, short or long, in any format that {@link MapJob} takes. */
public final class ReadSample {
    private final String name;
    private final Lane lane;

    private ReadSample(String name, Lane lane) {
        Arguments.requireName(name);
        this.name = name;
        this.lane = lane;
    }

    /** Single reads, or a BAM or CRAM file. The name is not empty and has no control characters. */
    public static ReadSample of(String name, Path reads) {
        return new ReadSample(name, new Lane(reads, null, null));
    }

    /** Paired reads in two files. */
    public static ReadSample of(String name, Path reads, Path mates) {
        return new ReadSample(name, new Lane(reads, mates, null));
    }

    /** What the results call it. */
    public String name() {
        return name;
    }

    /** The file of reads, and that of their mates if there is one. */
    public List<Path> files() {
        return lane.files();
    }

    Lane lane() {
        return lane;
    }
}
