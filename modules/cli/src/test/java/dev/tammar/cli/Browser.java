package dev.tammar.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tammar.testkit.Peers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Opens a page in headless Chromium, with no access to the network or the desktop. */
final class Browser {
    private Browser() {}

    static String browse(Path page, String... actions) {
        List<String> words = new ArrayList<>(List.of(
                Peers.require("chromium").toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--no-proxy-server",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--window-size=1280,1000",
                "--user-data-dir=" + page.resolveSibling("profile")));
        // Chromium refuses to start as root without --no-sandbox.
        words.addAll(Assemblies.when(System.getProperty("user.name").equals("root"), "--no-sandbox"));
        words.addAll(List.of(actions));
        words.add(page.toUri().toString());
        ProcessBuilder browser = new ProcessBuilder(words);
        browser.environment().put("DBUS_SESSION_BUS_ADDRESS", "disabled:");
        browser.environment().put("DBUS_SYSTEM_BUS_ADDRESS", "disabled:");
        Peers.Result result = Peers.run(browser);
        assertEquals(0, result.exitCode(), result.err());
        return result.out();
    }
}
