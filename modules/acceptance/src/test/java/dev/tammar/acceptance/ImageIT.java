package dev.tammar.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.github.dockerjava.api.command.CreateContainerCmd;
import com.github.dockerjava.api.command.InspectImageResponse;
import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.Peers;
import dev.tammar.testkit.SequenceBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.containers.BindMode;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.containers.output.OutputFrame;
import org.testcontainers.containers.output.ToStringConsumer;
import org.testcontainers.containers.startupcheck.OneShotStartupCheckStrategy;

/** Tests the image built from docker/Dockerfile, in containers with no network. */
class ImageIT {
    private static final long LIMIT = 400L << 20;

    @TempDir
    Path folder;

    private String image;

    @BeforeEach
    void prepare() throws IOException {
        image = Services.requireImage();
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxrwxrwx"));
    }

    private static void asItIs(CreateContainerCmd command) {}

    private static void confined(CreateContainerCmd command) {
        command.withUser("12345:12345")
                .withEnv("HOME=/nonexistent")
                .getHostConfig()
                .withReadonlyRootfs(true)
                .withMemory(LIMIT)
                .withMemorySwap(LIMIT)
                .withCpuPeriod(100_000L)
                .withCpuQuota(100_000L);
    }

    static Stream<Named<Consumer<CreateContainerCmd>>> ways() {
        return Stream.of(
                Named.of("as it is", ImageIT::asItIs),
                Named.of("another uid, read-only and limited", ImageIT::confined));
    }

    @ParameterizedTest
    @MethodSource("ways")
    void indexesAndMapsAsTheHostDoes(Consumer<CreateContainerCmd> way) throws IOException {
        run(way, """
                tammar index /genomes/pylori-G27.fa -o image.tammar
                tammar map image.tammar /genomes/pylori-G27-simulated_{1,2}.fq.gz --sort -o image.bam
                """);

        Archive.tammar("index", Places.G27, "-o", folder.resolve("host.tammar"));
        Archive.tammar("map", Places.G27, Places.mates("pylori-G27"), "--sort", "-o", folder.resolve("host.bam"));
        assertEquals(-1, Files.mismatch(folder.resolve("host.tammar"), folder.resolve("image.tammar")));
        assertEquals(Samtools.view(folder.resolve("host.bam")), Samtools.view(folder.resolve("image.bam")));
    }

    @Test
    void buildsAnIndexLargerThanItsMemory() throws IOException {
        Inputs.write(
                folder.resolve("large.fa"),
                Inputs.fasta(List.of(new SequenceBuilder(1).random(90_000_000).build())));

        run(ImageIT::confined, "tammar index large.fa");

        Path index = folder.resolve("large.fa.tammar");
        assertTrue(Files.size(index) > LIMIT);
        Archive.tammar("info", index, "--verify");
    }

    @Test
    void threadsAndMemoryFollowTheLimitsWithRoomOutsideTheHeap() {
        new Call(folder, "cp", "-R", Places.PROJECT.resolve("modules/acceptance/target/test-classes"), "classes")
                .output();

        String[] limits = run(ImageIT::confined, """
                lib=/opt/tammar/lib/tammar
                $lib/runtime/bin/java @$lib/jvm.options -cp $lib/tammar.jar:classes dev.tammar.acceptance.PrintLimits
                """).strip().split(" ", -1);

        assertEquals(1, Integer.parseInt(limits[0]));
        assertEquals(LIMIT / 10 * 9, Long.parseLong(limits[1]));
        assertTrue(Long.parseLong(limits[2]) <= LIMIT / 4 * 3, limits[2]);
    }

    @Test
    void usesItsAotCacheAndLeavesNothingInTmp() {
        String left = run(ImageIT::asItIs, """
                TAMMAR_JAVA_OPTS=-XX:AOTMode=on tammar map /genomes/lambda{.fa,-simulated_1.fq.gz} -o out.bam
                ps -p $$ >/dev/null
                ls -A /tmp
                """);
        assertEquals("", left);
    }

    @Test
    void isSmallAndHasNoEntryPoint() {
        InspectImageResponse facts =
                DockerClientFactory.instance().client().inspectImageCmd(image).exec();
        assertTrue(facts.getSize() < 300_000_000, facts.getSize() + " bytes");
        String[] entryPoint = facts.getConfig().getEntrypoint();
        assertTrue(entryPoint == null || entryPoint.length == 0);
    }

    @Test
    void convertsToASifThatHoldsAWorkingTammar() {
        Path apptainer = Peers.require("apptainer");
        new Call(folder, Places.PROJECT.resolve("docker/to-sif"), image, "tammar.sif")
                .with("APPTAINER_CACHEDIR", folder.resolve("cache"))
                .output();

        new Call(folder, "bash", "-ec", """
                "$0" sif dump "$("$0" sif list tammar.sif | awk '/Squashfs/ { print $1 }')" tammar.sif >root.squashfs
                "$1" -d root root.squashfs opt/tammar
                """, apptainer, Peers.require("unsquashfs")).output();
        String sam = new Call(
                        folder,
                        folder.resolve("root/opt/tammar/bin/tammar"),
                        "map",
                        Places.LAMBDA,
                        Places.mates("lambda"))
                .with("TAMMAR_JAVA_OPTS", "-XX:AOTMode=on")
                .output();
        assertEquals(
                Archive.records(Archive.tammar("map", Places.LAMBDA, Places.mates("lambda"))), Archive.records(sam));
    }

    /**
     * Runs a shell script in a container, with the test's folder mounted. It asserts success, and returns the standard
     * output.
     */
    private String run(Consumer<CreateContainerCmd> way, String script) {
        ToStringConsumer log = new ToStringConsumer();
        try (GenericContainer<?> container = new GenericContainer<>(image)) {
            container
                    .withImagePullPolicy(_ -> false)
                    .withNetworkMode("none")
                    .withFileSystemBind(Places.GENOMES.toString(), "/genomes", BindMode.READ_ONLY)
                    .withFileSystemBind(folder.toString(), "/data", BindMode.READ_WRITE)
                    .withWorkingDirectory("/data")
                    .withCreateContainerCmdModifier(way)
                    .withCommand("bash", "-ec", script)
                    .withLogConsumer(log)
                    .withStartupCheckStrategy(new OneShotStartupCheckStrategy().withTimeout(Duration.ofMinutes(5)))
                    .start();
            return container.getLogs(OutputFrame.OutputType.STDOUT);
        } catch (RuntimeException e) {
            throw new AssertionError("the container failed: " + log.toUtf8String(), e);
        }
    }
}
