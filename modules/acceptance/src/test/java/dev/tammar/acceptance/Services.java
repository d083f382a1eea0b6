package dev.tammar.acceptance;

import dev.tammar.testkit.Peers;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.SocketChannel;

/**
 * Checks for the Podman and Slurm services that the scripts in {@code .ci} start. A test is skipped if its service is
 * absent.
 */
final class Services {
    private static final String SOCKET = "unix://";

    private Services() {}

    /**
     * Returns the name of the image to test, which is in the engine at {@code DOCKER_HOST}. Skips the test if there is
     * none.
     */
    static String requireImage() {
        String host = System.getenv("DOCKER_HOST");
        String image = System.getenv("TAMMAR_TEST_IMAGE");
        Peers.assume(
                host != null && host.startsWith(SOCKET) && image != null,
                "it needs the image; run '.ci/with-podman scripts/accept' as root,"
                        + " or set DOCKER_HOST to an engine's unix:// socket and TAMMAR_TEST_IMAGE to an image in it");
        // Check that the socket answers, as Testcontainers would otherwise fall back on other sockets.
        try {
            SocketChannel.open(UnixDomainSocketAddress.of(host.substring(SOCKET.length())))
                    .close();
        } catch (IOException e) {
            throw new UncheckedIOException("no engine answers at " + host, e);
        }
        return image;
    }

    static void requireSlurm() {
        Peers.assume(
                System.getenv("TAMMAR_TEST_SLURM") != null,
                "it needs a Slurm of its own; run '.ci/with-slurm scripts/accept' as root");
    }
}
