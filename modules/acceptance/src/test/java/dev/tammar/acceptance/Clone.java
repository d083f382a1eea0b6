package dev.tammar.acceptance;

import dev.tammar.testkit.Peers;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/**
 * A fresh git clone of the project, including uncommitted changes, and the results of the calls that first built it.
 *
 * @param firstCalls the README's first command, and {@code --version}, started together with no {@code java} on the
 *     PATH
 */
record Clone(Path root, List<Peers.Result> firstCalls) {
    /** Returns the one clone that all tests share, as building it takes long. */
    static Clone shared() {
        return Shared.CLONE;
    }

    Path tammar() {
        return root.resolve("tammar");
    }

    /** Makes a folder look like the top folder of this clone, so that the manual's examples run in it. */
    void mirrorIn(Path folder) {
        new Call(folder, "ln", "-s", tammar(), root.resolve("pipelines"), root.resolve("examples"), ".").output();
        new Call(folder, "cp", "-R", Places.GENOMES, ".").output();
    }

    static String readmeCommand() {
        return Places.text(Places.PROJECT.resolve("README.md"))
                .lines()
                .map(String::strip)
                .filter(line -> line.startsWith("./tammar map "))
                .findFirst()
                .orElseThrow();
    }

    private static final class Shared {
        static final Clone CLONE = make(Places.lasting("clone"));
    }

    private static Clone make(Path folder) {
        Peers.require("git");
        Peers.require("mvn");
        new Call(folder, "bash", "-ec", """
                git init -q --bare origin.git
                snapshot=(git --git-dir origin.git --work-tree "$0" -c user.name=test -c user.email= -c commit.gpgsign=false)
                "${snapshot[@]}" add --all && "${snapshot[@]}" commit -qm snapshot
                git clone -q "file://$PWD/origin.git" tammar
                """, Places.PROJECT).output();
        Path root = folder.resolve("tammar");
        Path programs = programsButJava(folder);
        CompletableFuture<Peers.Result> other = CompletableFuture.supplyAsync(
                () -> withoutJava(root, programs, "./tammar --version"),
                task -> Thread.ofPlatform().start(task));
        return new Clone(root, List.of(withoutJava(root, programs, readmeCommand()), other.join()));
    }

    private static Peers.Result withoutJava(Path root, Path programs, String command) {
        String jdk = System.getProperty("java.home");
        return new Call(root, "bash", "-c", "! command -v java && " + command)
                .with("PATH", programs)
                .with("JAVA_HOME", "")
                .with("TAMMAR_JAVA_HOME", jdk.startsWith("/usr/lib/jvm/") ? "" : jdk)
                .run();
    }

    private static Path programsButJava(Path folder) {
        List<String> folders = List.of(System.getenv("PATH").split(File.pathSeparator, -1));
        // ln skips a name that is already linked, so the first program of each name wins, as in a search of the PATH.
        new Call(folder, "bash", "-c", """
                mkdir programs
                for each; do ln -s "$each"/* programs; done 2>/dev/null
                rm -f programs/java programs/javac
                """, "bash", folders).output();
        return folder.resolve("programs");
    }
}
