package dev.tammar.api.internal;

import dev.tammar.api.Settings;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.io.internal.output.Sink;
import java.nio.file.Path;
import java.util.function.Supplier;

/** Turns a job's settings into what the engines take. */
public final class Workspaces {
    private Workspaces() {}

    /** For work that has no output to put scratch files beside. */
    public static Workspace of(Settings settings) {
        return of(settings, Sink::systemScratchFolder);
    }

    public static Workspace of(Settings settings, Sink output) {
        return of(settings, output::scratchFolder);
    }

    private static Workspace of(Settings settings, Supplier<Path> defaultFolder) {
        Path folder = settings.temporaryFolder().orElseGet(defaultFolder);
        return new Workspace(settings.threads(), settings.memoryBytes(), folder, settings.progress());
    }
}
