package dev.tammar.cli;

import dev.tammar.core.Progress;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Prints a run's progress and messages on standard error. Progress is a bar on a terminal, and occasional plain lines
 * in a log.
 */
final class Console implements Progress, AutoCloseable {
    private static final long REDRAW_NANOS = 100_000_000L;
    private static final long LOG_NANOS = 15_000_000_000L;
    private static final String ERASE_LINE = "\r\033[K";

    private final PrintStream err;
    private final boolean terminal;
    private final Thread ticker = Thread.ofPlatform().daemon().unstarted(this::tick);
    private volatile @Nullable Stage stage;
    private volatile boolean closed;
    private boolean quiet;
    private boolean ticking;
    private boolean barShown;

    Console(OutputStream err, boolean terminal) {
        this.err = new PrintStream(err, true, StandardCharsets.UTF_8);
        this.terminal = terminal;
    }

    /** Turns off progress and notes, so that only warnings and errors are printed. */
    synchronized void beQuiet() {
        quiet = true;
    }

    @Override
    public synchronized void stage(String name, long total) {
        HeapTrimmer.startStage();
        if (quiet) {
            return;
        }
        stage = new Stage(name, total, System.nanoTime());
        if (!terminal) {
            print(name);
        }
        if (!ticking) {
            ticking = true;
            ticker.start();
        }
    }

    @Override
    public void advance(long units) {
        Stage current = stage;
        if (current != null) {
            current.advance(units);
        }
    }

    @Override
    public synchronized void note(String message) {
        if (!quiet) {
            print(message);
        }
    }

    @Override
    public void warn(String message) {
        print("warning: " + message);
    }

    /** Stops the progress display and prints an error message. */
    void error(String message) {
        close();
        print("error: " + message);
    }

    void trace(Throwable failure) {
        failure.printStackTrace(err);
    }

    /**
     * Prints a message as one line. Control characters become spaces, as a message may quote user input that would
     * otherwise break the line or send terminal escapes.
     */
    private synchronized void print(String message) {
        eraseBar();
        StringBuilder line = new StringBuilder("tammar: ");
        message.chars().forEach(c -> line.append(Character.isISOControl(c) ? ' ' : (char) c));
        err.println(line);
    }

    private void tick() {
        while (!closed) {
            LockSupport.parkNanos(terminal ? REDRAW_NANOS : LOG_NANOS);
            report();
        }
    }

    private synchronized void report() {
        Stage current = stage;
        if (current == null) {
            return;
        }
        if (terminal) {
            err.print(ERASE_LINE + current.bar(System.nanoTime()));
            err.flush();
            barShown = true;
        } else {
            print(current.line(System.nanoTime()));
        }
    }

    private void eraseBar() {
        if (barShown) {
            err.print(ERASE_LINE);
            err.flush();
            barShown = false;
        }
    }

    /** Stops the progress display and erases the bar. Messages can still be printed afterwards. */
    @Override
    public synchronized void close() {
        closed = true;
        stage = null;
        eraseBar();
        LockSupport.unpark(ticker);
    }
}
