package dev.tammar.search.internal;

import dev.tammar.core.internal.text.Breaks;
import dev.tammar.core.internal.text.PackedText;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Handles the runs of N and other ambiguity codes in the genome during a search.
 *
 * <p>Suffixes in the index end at such a letter, so a search of the index cannot find a site that overlaps one. The
 * positions around each run are scanned directly instead. A scan of the whole genome can skip the inside of a long run.
 */
final class OtherLetters {
    /** The shortest run of Ns that a scan skips. A shorter one is quicker to scan through. */
    private static final int WORTH_SKIPPING = 256;

    private final PackedText text;
    private final Breaks breaks;
    private volatile int @Nullable [] runs;

    OtherLetters(PackedText text) {
        this.text = text;
        breaks = text.breaks();
    }

    /** Estimates the number of positions that {@link #scanAround} tries. */
    double placesAround(Pattern pattern) {
        return (double) (breaks.count() - text.contigs().count()) * pattern.length;
    }

    /**
     * Scans, once each, the positions where the pattern overlaps an N or another ambiguity code and could still be
     * within k differences.
     */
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

    /** Scans the verifier's whole range of positions, except the insides of long runs of N. */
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

    /**
     * Scans the part of {@code [from, to)} that is in the verifier's range, and returns where the next scan may start.
     * It works in steps, as the verifier may lower its limit meanwhile.
     */
    private static long scan(Verifier verifier, long from, long to) {
        for (long at = Math.max(from, verifier.lowest); at < Math.min(to, verifier.limit()); at += Verifier.STEP) {
            verifier.scan(at, Math.min(at + Verifier.STEP, Math.min(to, verifier.limit())));
        }
        return Math.max(from, to);
    }

    /**
     * Returns the indexes, in {@link #breaks}, of the runs of N or other ambiguity codes; its other entries are contig
     * ends. The list is built on first use. A race is harmless, as each thread builds the same list.
     */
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
