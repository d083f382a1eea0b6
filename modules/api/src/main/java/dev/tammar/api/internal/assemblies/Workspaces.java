package dev.tammar.api.internal.assemblies;

import dev.tammar.api.Settings;
import dev.tammar.io.internal.output.Sink;
import dev.tammar.tree.internal.Workspace;
import java.nio.file.Path;

/** Turns a job's settings into what the tree module takes. */
public final class Workspaces {
    private Workspaces() {}

    public static Workspace of(Settings settings, Sink output) {
        Path folder = settings.temporaryFolder().orElseGet(output::scratchFolder);
        return new Workspace(settings.threads(), settings.memoryBytes(), folder, settings.progress());
    }
}
