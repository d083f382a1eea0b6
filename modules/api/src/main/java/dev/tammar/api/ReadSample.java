package dev.tammar.api;

import dev.tammar.io.internal.reads.Lane;
import java.nio.file.Path;
import java.util.List;

/** A sample for {@link CoreJob} that is given as reads, short or long, in any format that {@link MapJob} takes. */
public final class ReadSample {
    private final String name;
    private final Lane lane;

    private ReadSample(String name, Lane lane) {
        Arguments.requireName(name);
        this.name = name;
        this.lane = lane;
    }

    /**
     * Returns a sample with one file of reads: unpaired FASTQ, or a BAM or CRAM. The name must not be empty or have
     * control characters.
     */
    public static ReadSample of(String name, Path reads) {
        return new ReadSample(name, new Lane(reads, null, null));
    }

    /** Returns a sample with paired reads in two files. */
    public static ReadSample of(String name, Path reads, Path mates) {
        return new ReadSample(name, new Lane(reads, mates, null));
    }

    /** Returns the sample's name in the results. */
    public String name() {
        return name;
    }

    /** Returns the file of reads, followed by the file of their mates if there is one. */
    public List<Path> files() {
        return lane.files();
    }

    Lane lane() {
        return lane;
    }
}
