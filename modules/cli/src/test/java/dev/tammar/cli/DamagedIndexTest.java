package dev.tammar.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.index.internal.Index;
import dev.tammar.index.internal.file.Header;
import dev.tammar.index.internal.file.Section;
import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.SequenceBuilder;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests every command on an index that is truncated or corrupted. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class DamagedIndexTest {
    @TempDir
    static Path folder;

    private static Calls calls;
    private static Path small;

    /**
     * An index that is too large to be verified whenever it is opened. Its sequence, ranks, q-mer table and suffix
     * array are each too large as well.
     */
    private static Path large;

    private static Path largeCompact;

    @BeforeAll
    static void writeIndexes() throws IOException {
        calls = new Calls(folder);
        small = folder.resolve("small");
        large = folder.resolve("large");
        Path fasta = folder.resolve("large.fa");
        String bases = new SequenceBuilder(1).random(200_000).build();
        HugeGenome.write(fasta, Calls.GENOME + ">long\n" + bases, 130_000_000, "\n");
        Cli.ok("index", fasta, "-o", large);
        largeCompact = folder.resolve("large-compact");
        Cli.ok("index", fasta, "--compact", "-o", largeCompact);
        Cli.ok("index", folder.resolve("genome.fa"), "-o", small);
        assertTrue(Files.size(large) > 32 << 20);
        assertTrue(Files.size(largeCompact) > 32 << 20);
    }

    private static List<Header.Extent> sections(Path index) {
        try (Index opened = Index.open(index)) {
            return opened.header().extents().stream()
                    .filter(extent -> extent.bytes() > 0)
                    .toList();
        }
    }

    /** Applies {@code change} to a range of the index file, runs {@code check}, and restores the file. */
    private static void withChange(Path index, long offset, long length, Consumer<byte[]> change, Runnable check)
            throws IOException {
        try (RandomAccessFile file = new RandomAccessFile(index.toFile(), "rw")) {
            byte[] whole = new byte[(int) length];
            file.seek(offset);
            file.readFully(whole);
            byte[] changed = whole.clone();
            change.accept(changed);
            file.seek(offset);
            file.write(changed);
            try {
                check.run();
            } finally {
                file.seek(offset);
                file.write(whole);
            }
        }
    }

    private static void assertAFlipInEachSectionIsFound(Path index, List<String> words) throws IOException {
        Random random = new Random(1);
        for (Header.Extent section : sections(index)) {
            withChange(
                    index,
                    section.offset() + random.nextLong(section.bytes()),
                    1,
                    bytes -> bytes[0] ^= 0x10,
                    () -> Cli.assertFails(1, Section.describe(section.id()), words));
        }
    }

    @ParameterizedTest
    @MethodSource("dev.tammar.cli.Calls#onReference")
    void anyJobFindsAnyDamageToASmallIndex(String call) throws IOException {
        assertAFlipInEachSectionIsFound(small, calls.words(call, small));
        withChange(
                small,
                8,
                1,
                bytes -> bytes[0] = Header.COMPACT + 1,
                () -> Cli.assertFails(1, "upgrade", calls.words(call, small)));
        byte[] whole = Files.readAllBytes(small);
        for (int length : new int[] {7, 100, whole.length / 2, whole.length - 1}) {
            Path cut = Files.write(folder.resolve("cut"), Arrays.copyOf(whole, length));
            Cli.assertFails(1, "truncated", calls.words(call, cut));
            Cli.assertFails(1, "truncated", calls.words(call, cut), "--in-memory");
        }
    }

    static List<String> largeJobs() {
        Inputs.write(folder.resolve("many.fq"), Calls.READS.repeat(200));
        Inputs.write(
                folder.resolve("long.fa"), ">q\n" + Calls.CONTIGS.getFirst().repeat(100));
        return List.of(
                "info {} --verify",
                "export {} --sa",
                "export {} --fasta",
                "map {} many.fq",
                "search {} --queries many.fq",
                "shared {} --by-contig",
                "matches {} long.fa",
                "repeats {}",
                "palindromes {}");
    }

    @ParameterizedTest
    @MethodSource("largeJobs")
    void aLargeJobFindsAFlipInAnySectionOfALargeIndex(String call) throws IOException {
        assertAFlipInEachSectionIsFound(large, calls.words(call, large));
    }

    private static List<List<String>> smallJobs(Path index) {
        return Stream.of(
                        "export {} --fasta c1:1-500",
                        "map {} reads.fq mates.fq --format paf",
                        "search {} -q " + Calls.CONTIGS.getFirst().substring(0, 30) + " -k 1",
                        "matches {} strain.fa")
                .map(call -> calls.words(call, index))
                .toList();
    }

    /** The damage ranges from one bit to megabytes, so a small job reads some of the damaged places and not others. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aSmallJobGivesTheResultOfTheWholeIndexOrBlamesTheDamage(boolean isCompact) throws IOException {
        Path index = isCompact ? largeCompact : large;
        List<List<String>> jobs = smallJobs(index);
        List<String> results = jobs.stream().map(Cli::output).toList();
        Random random = new Random(2);
        List<Consumer<byte[]>> ruins =
                List.of(random::nextBytes, bytes -> Arrays.fill(bytes, (byte) 0), bytes -> bytes[0] ^= 4);
        Set<Integer> exitCodes = new HashSet<>();
        for (Header.Extent section : sections(index)) {
            for (Consumer<byte[]> ruin : section.bytes() > 1 << 18 ? ruins : ruins.subList(0, 1)) {
                // Damage the start of the section half of the time, as the part that the jobs search is at the start of
                // the genome.
                long start = random.nextBoolean() ? 0 : random.nextLong(section.bytes());
                long length = Math.min(section.bytes() - start, 1L << random.nextInt(10, 24));
                withChange(index, section.offset() + start, length, ruin, () -> {
                    for (int job = 0; job < jobs.size(); job++) {
                        Cli.Run run = Cli.run(jobs.get(job));
                        exitCodes.add(run.exitCode());
                        assertTrue(
                                run.exitCode() == 0
                                        ? run.out().equals(results.get(job))
                                        : run.err().contains("damaged"),
                                jobs.get(job) + " " + section + run.err());
                    }
                });
            }
        }
        assertEquals(Set.of(0, 1), exitCodes);
    }
}
