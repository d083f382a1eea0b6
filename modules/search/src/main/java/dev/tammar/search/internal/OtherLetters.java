package dev.tammar.search.internal;

import dev.tammar.core.internal.text.Breaks;
import dev.tammar.core.internal.text.PackedText;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * The runs of N and other letters in a text, and what they mean for a scan.
 *
 * <p>Suffixes end at such a letter, so a walk that allows differences cannot cross one: the places around each run are
 * scanned instead. A scan of the whole text can skip the inside of a run.
 */
final class OtherLetters {
    /** So short a run is quicker to scan than to skip. */
    private static final int WORTH_SKIPPING = 256;

    private final PackedText text;
    private final Breaks breaks;
    private volatile int @Nullable [] runs;

    OtherLetters(PackedText text) {
        this.text = text;
        breaks = text.breaks();
    }

    /** About how many places {@link #scanAround} tries. */
    double placesAround(Pattern pattern) {
        return (double) (breaks.count() - text.contigs().count()) * pattern.length;
    }

    /** Scans, once each, the places at which the pattern covers another letter and could be within k. */
    void scanAround(Pattern pattern, Verifier verifier) {
        int most = pattern.mostOthers();
        if (most == 0) {
            return;
        }
        int slack = pattern.drift();
        long done = Long.MIN_VALUE;
        for (int listed : runs()) {
            long run = Integer.toUnsignedLong(listed);
            long start = breaks.starts().get(run);
            long end = breaks.ends().get(run);
            long first = start - pattern.length + 1;
            if (end - start > most) {
                done = scan(verifier, Math.max(done, first - slack), first + most + slack);
                first = end - most;
            }
            done = scan(verifier, Math.max(done, first - slack), end + slack);
        }
    }

    /** Scans all that the verifier wants, but for the inside of long runs. */
    void scanAll(Pattern pattern, Verifier verifier) {
        long from = verifier.lowest;
        long margin = 2L * (pattern.k + pattern.bulges.longest()) + 1;
        for (long run = breaks.runAtOrAfter(Math.clamp(from, 0, text.length() - 1));
                run < breaks.count() && breaks.starts().get(run) < verifier.limit();
                run++) {
            long start = breaks.starts().get(run) + margin;
            long end = breaks.ends().get(run) - margin;
            if (end - start >= WORTH_SKIPPING) {
                scan(verifier, from, start);
                from = end;
            }
        }
        scan(verifier, from, Long.MAX_VALUE);
    }

    /** Returns where the next scan may start. It goes in steps, as the verifier may come to want less. */
    private static long scan(Verifier verifier, long from, long to) {
        for (long at = Math.max(from, verifier.lowest); at < Math.min(to, verifier.limit()); at += Verifier.STEP) {
            verifier.scan(at, Math.min(at + Verifier.STEP, Math.min(to, verifier.limit())));
        }
        return Math.max(from, to);
    }

    /** The breaks that are no separator, listed on first use. Threads that race make the same list. */
    private int[] runs() {
        int[] listed = runs;
        if (listed == null) {
            listed = LongStream.range(0, breaks.count())
                    .filter(run -> breaks.letters().get(run) != Breaks.SEPARATOR)
                    .mapToInt(run -> (int) run)
                    .toArray();
            runs = listed;
        }
        return listed;
    }
}
