package dev.tammar.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.core.Progress;
import dev.tammar.core.TammarException;
import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.SequenceBuilder;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Tests that a job fails if its index is overwritten in place while it runs, but not if the index is replaced by a
 * rename.
 */
class OverwrittenIndexTest {
    private static final String GENOME = new SequenceBuilder(1).random(3000).build();
    private static final FileTime LONG_AGO = FileTime.fromMillis(0);

    @TempDir
    Path folder;

    private Path index;
    private Path other;
    private Path piece;
    private Path out;

    private interface Change {
        void make() throws IOException;
    }

    @BeforeEach
    void writeInputs() throws IOException {
        index = Files.setLastModifiedTime(indexOf("a", GENOME), LONG_AGO);
        other = indexOf("b", new SequenceBuilder(2).random(GENOME.length()).build());
        piece = Inputs.write(folder.resolve("piece.fa"), ">piece\n" + GENOME.substring(100, 200));
        out = folder.resolve("out");
    }

    private Path indexOf(String name, String letters) {
        Path fasta = Inputs.write(folder.resolve(name + ".fa"), Inputs.fasta(List.of(letters)));
        IndexJob job = IndexJob.of(List.of(GenomeFile.of(fasta)));
        job.run(Settings.defaults());
        return job.target();
    }

    static Stream<String> jobs() {
        return Stream.of(
                "map", "deplete", "search", "mappability", "export", "matches", "repeats", "palindromes", "shared");
    }

    /** Runs a job, and applies {@code change} when its first stage starts. By then the index is open and checked. */
    private void run(String job, Change change) {
        Settings settings = Settings.defaults().withProgress(new Progress() {
            private boolean changed;

            @Override
            public void stage(String name, long total) {
                try {
                    if (!changed) {
                        changed = true;
                        change.make();
                    }
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }
        });
        GenomeFile genome = GenomeFile.of(index);
        Output output = Output.toFile(out);
        switch (job) {
            case "map" -> MapJob.of(genome, piece).run(output, settings);
            case "deplete" -> DepleteJob.of(genome, piece).run(output, settings);
            case "search" ->
                SearchJob.of(List.of(genome), SearchOptions.mismatches(1))
                        .queries(piece)
                        .run(output, settings);
            case "mappability" -> MappabilityJob.of(genome, 20).run(output, settings);
            case "export" -> ExportJob.of(genome, ExportJob.Part.BWT).run(output, settings);
            case "matches" -> MatchesJob.of(genome, GenomeFile.of(piece)).run(output, settings);
            case "repeats" -> RepeatsJob.of(genome).minLength(9).run(output, settings);
            case "palindromes" -> PalindromesJob.of(genome).minLength(8).run(output, settings);
            default -> SharedJob.of(List.of(genome)).run(output, settings);
        }
    }

    private void assertFails(String job, Change change) {
        String message =
                assertThrows(TammarException.class, () -> run(job, change)).getMessage();
        assertTrue(message.startsWith(index + ": it was overwritten while in use"), message);
        assertFalse(Files.exists(out));
    }

    @ParameterizedTest
    @MethodSource("jobs")
    void anotherIndexInItsPlaceWithTheOldTime(String job) {
        assertFails(job, () -> {
            Files.write(index, Files.readAllBytes(other), StandardOpenOption.WRITE);
            Files.setLastModifiedTime(index, LONG_AGO);
        });
    }

    @ParameterizedTest
    @MethodSource("jobs")
    void aFewBytesInItsMiddle(String job) {
        assertFails(job, () -> {
            try (RandomAccessFile file = new RandomAccessFile(index.toFile(), "rw")) {
                file.seek(file.length() / 2);
                file.writeLong(0);
            }
        });
    }

    @ParameterizedTest
    @MethodSource("jobs")
    void aRenameChangesNothing(String job) throws IOException {
        run(job, () -> {});
        String expected = Files.readString(out);
        run(job, () -> Files.move(other, index, StandardCopyOption.ATOMIC_MOVE));
        assertEquals(expected, Files.readString(out));
    }
}
