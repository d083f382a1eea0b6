package dev.tammar.acceptance;

import dev.tammar.api.Settings;

/**
 * A program that is run inside the image. It prints the threads, the memory and the maximum heap that a job there would
 * get.
 */
final class PrintLimits {
    private PrintLimits() {}

    public static void main(String[] arguments) {
        Settings settings = Settings.defaults();
        System.out.print(settings.threads() + " " + settings.memoryBytes() + " "
                + Runtime.getRuntime().maxMemory());
    }
}
