package dev.tammar.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.Peers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests the launcher {@code ./tammar} in a fresh clone. */
class LauncherIT {
    private static final String VERSION = "tammar " + System.getProperty("tammar.version") + "\n";
    private static final String BUILDING = "tammar: building, as this checkout is new or has changed";

    private final Clone clone = Clone.shared();

    @TempDir
    Path folder;

    @Test
    void theReadmesCommandMapsReadsWithNoJavaOnThePath() throws IOException {
        Peers.Result result = clone.firstCalls().getFirst();
        assertEquals(0, result.exitCode(), result.err());

        Files.createSymbolicLink(folder.resolve("tammar"), Archive.TAMMAR);
        Files.createSymbolicLink(folder.resolve("test-genomes"), Places.GENOMES);
        new Call(folder, "bash", "-c", Clone.readmeCommand()).output();
        String output = Clone.readmeCommand().replaceFirst(".* -o (\\S+).*", "$1");
        List<String> expected = Samtools.records(folder.resolve(output), "-F", "UNMAP");
        assertTrue(expected.size() >= 1000);
        assertEquals(expected, Samtools.records(clone.root().resolve(output), "-F", "UNMAP"));
    }

    @Test
    void twoCallsAtOnceBuildOnceAndKeepMavenOffStandardOutput() {
        List<Peers.Result> calls = clone.firstCalls();
        assertEquals(VERSION, calls.getFirst().out() + calls.getLast().out());
        assertEquals(
                1, calls.stream().filter(call -> call.err().contains(BUILDING)).count());
    }

    @Test
    void aCurrentBuildIsSilentThroughLinksInAnyLocale() throws IOException {
        Files.createSymbolicLink(folder.resolve("absolute"), clone.tammar());
        Files.createSymbolicLink(folder.resolve("relative"), Path.of("absolute"));
        Peers.Result result = new Call(folder, "bash", "-ec", """
                        name=$(printf 'g\\303\\251nome one.fa')
                        printf '>s\\nCAGAGA\\n' >"$name"
                        LC_ALL=C ./relative export "$name" --bwt --quiet
                        ./relative export - --bwt --quiet <"$name"
                        """).run();
        assertEquals(new Peers.Result(0, "GGC$AA\nGGC$AA\n", ""), result);
    }

    @Test
    void theAotCacheFits() {
        assertEquals(
                VERSION, version().with("TAMMAR_JAVA_OPTS", "-XX:AOTMode=on").output());
    }

    @Test
    void theJvmKeepsOffStandardOutput() {
        Peers.Result result = version().with("TAMMAR_JAVA_OPTS", "-Xmx1k").run();
        assertEquals("", result.out());
        assertTrue(result.err().contains("heap"), result.err());
    }

    @Test
    void theExitCodeComesThrough() {
        assertEquals(2, new Call(folder, clone.tammar(), "index").run().exitCode());
    }

    @ParameterizedTest
    @ValueSource(strings = {"touch scripts/training.txt", "rm modules/cli/src/main/java/dev/tammar/cli/Main.java"})
    void aChangedSourceIsBuiltAndAFailedBuildIsNotPassedOver(String change) {
        Path copy = folder.resolve("copy");
        new Call(clone.root(), "bash", "-ec", """
                mkdir -p "$0/target" && cp -pR .mvn modules pom.xml scripts tammar "$0" && cp -pR target/builds "$0/target"
                """, copy).output();
        Call call = new Call(copy, copy.resolve("tammar"), "--version")
                .withFirstOnPath(Places.standIn(folder, "mvn", "echo '[ERROR] broken'; exit 1"));
        assertEquals(VERSION, call.output());

        new Call(copy, "bash", "-c", change).output();
        Peers.Result result = call.run();
        assertEquals(1, result.exitCode());
        assertTrue(result.err().startsWith(BUILDING + "\n[ERROR] broken\ntammar: the build failed"), result.err());
    }

    @Test
    void anOldJavaHomeIsPassedOver() throws IOException {
        assumeTrue(System.getProperty("java.home").startsWith("/usr/lib/jvm/"), "the JDK is in no usual place");
        assertEquals(
                VERSION,
                version()
                        .with("TAMMAR_JAVA_HOME", "")
                        .with("JAVA_HOME", oldJdk())
                        .output());
    }

    @Test
    void withNoJdkItSaysHowToGetOne() throws IOException {
        String error = version().with("TAMMAR_JAVA_HOME", oldJdk()).run().err();
        assertTrue(error.matches("tammar: no JDK 25.*install.*\n"), error);
    }

    private Call version() {
        return new Call(folder, clone.tammar(), "--version");
    }

    private Path oldJdk() throws IOException {
        Inputs.write(folder.resolve("release"), "JAVA_VERSION=\"17.0.15\"\n");
        Places.standIn(folder, "java", "exit 1");
        Files.move(Places.standIn(folder, "javac", "exit 1"), folder.resolve("bin"));
        return folder;
    }
}
