package dev.tammar.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.testkit.Peers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * Builds the conda package from this checkout, and installs it in a new environment outside the checkout.
 *
 * <p>The recipe's own test, which the build runs, installs the package with hard links. This one installs it by
 * copying, which loses the modification times that the AOT cache depends on.
 */
@EnabledOnOs(OS.LINUX)
class CondaIT {
    private static final String VERSION = System.getProperty("tammar.version");
    private static final List<Object> MAP = List.of("map", Places.LAMBDA, Places.mates("lambda"));

    private static Path environment;

    @TempDir
    Path folder;

    @BeforeAll
    static void buildAndInstall() {
        Path rattlerBuild = Peers.require("rattler-build");
        Path micromamba = Peers.require("micromamba");
        Path scratch = Places.lasting("conda");
        Path channel = scratch.resolve("channel");
        environment = scratch.resolve("environment");
        // The recipe sees TAMMAR_JAVA_OPTS only without isolation. It shortens the training run, as in the other tests.
        new Call(Places.PROJECT, "bash", "-c", """
                "$0" build --recipe conda --output-dir "$1" --package-format conda:1 --env-isolation none --log-style plain
                """, rattlerBuild, channel).output();
        new Call(scratch, "bash", "-c", """
                "$0" create --yes --prefix "$1" --always-copy --override-channels -c "$2" -c conda-forge tammar
                """, micromamba, environment, channel).output();
    }

    /** Removing the environment this way also takes it off the user's list of environments. */
    @AfterAll
    static void removeEnvironment() {
        if (environment != null && Files.exists(environment)) {
            new Call(environment.getParent(), Peers.require("micromamba"), "env", "remove", "-y", "-p", environment)
                    .output();
        }
    }

    @Test
    void isLaidOutAsBiocondaAsks() throws IOException {
        Path home = environment.resolve("share/tammar-" + VERSION + "-0");
        assertEquals(home.resolve("tammar"), environment.resolve("bin/tammar").toRealPath());
        assertTrue(Files.isRegularFile(home.resolve("tammar.jar")));
        assertTrue(Files.isRegularFile(environment.resolve("share/man/man1/tammar-map.1")));
        assertTrue(Files.isRegularFile(environment.resolve("share/bash-completion/completions/tammar")));
    }

    @Test
    void mapsReadsAsTheArchiveDoesWithoutBeingActivated() throws IOException {
        Files.createSymbolicLink(folder.resolve("bash"), Peers.require("bash"));
        Files.createSymbolicLink(folder.resolve("readlink"), Peers.require("readlink"));
        Call call = new Call(folder, environment.resolve("bin/tammar"), MAP, "-o", "out.bam");

        requiringTheAotCache(call.withOnly(folder).with("JAVA_HOME", "/no/jdk")).output();

        assertMappedAsByTheArchive();
    }

    /** A shared environment is read-only to its users, who may also see it under another path. */
    @Test
    void mapsReadsFromAReadOnlyMountElsewhere() {
        Peers.assume(Peers.run("unshare", "-rm", "true").exitCode() == 0, "this user may not mount a disk");
        String script = """
                mkdir mounted && mount --bind -o ro "$0" mounted
                if touch mounted/probe 2>/dev/null; then exit 1; fi
                HOME=/no/home mounted/bin/tammar "$@" -o out.bam
                """;

        requiringTheAotCache(new Call(folder, "unshare", "-rm", "bash", "-ec", script, environment, MAP))
                .output();

        assertMappedAsByTheArchive();
    }

    /** In this mode the JVM refuses to start unless it can use the AOT cache, which is what makes it start quickly. */
    private static Call requiringTheAotCache(Call call) {
        return call.with("TAMMAR_JAVA_OPTS", "-XX:AOTMode=on -Djava.io.tmpdir=/dev/null");
    }

    private void assertMappedAsByTheArchive() {
        Archive.tammar(MAP, "-o", folder.resolve("expected.bam"));
        List<String> expected = Samtools.records(folder.resolve("expected.bam"));
        assertEquals(2000, expected.size());
        assertEquals(expected, Samtools.records(folder.resolve("out.bam")));
    }
}
