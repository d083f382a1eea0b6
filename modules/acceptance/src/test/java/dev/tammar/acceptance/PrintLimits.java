package dev.tammar.acceptance;

import dev.tammar.api.Settings;

/** Run on the image's runtime, it prints the threads, the memory and the largest heap that a job there would have. */
final class PrintLimits {
    private PrintLimits() {}

    public static void main(String[] arguments) {
        Settings settings = Settings.defaults();
        System.out.print(settings.threads() + " " + settings.memoryBytes() + " "
                + Runtime.getRuntime().maxMemory());
    }
}
