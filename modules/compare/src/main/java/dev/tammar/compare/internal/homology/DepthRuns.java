package dev.tammar.compare.internal.homology;

import dev.tammar.compare.internal.genome.Ranges.Range;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Computes coverage depth: how many of some ranges contain each position. */
public final class DepthRuns {
    /** A maximal half-open range in which the depth is constant. */
    public record Run(long start, long end, int depth) {
        public long length() {
            return end - start;
        }
    }

    private DepthRuns() {}

    /**
     * Divides {@code span} into runs of constant depth, in ascending order. All {@code ranges} must lie within
     * {@code span}.
     */
    public static List<Run> of(List<Range> ranges, Range span) {
        TreeMap<Long, Integer> changes = new TreeMap<>();
        for (Range range : ranges) {
            changes.merge(range.start(), 1, Integer::sum);
            changes.merge(range.end(), -1, Integer::sum);
        }
        changes.values().removeIf(change -> change == 0);
        changes.putIfAbsent(span.end(), 0);
        List<Run> runs = new ArrayList<>();
        long start = span.start();
        int depth = 0;
        for (Map.Entry<Long, Integer> change : changes.entrySet()) {
            if (change.getKey() > start) {
                runs.add(new Run(start, change.getKey(), depth));
            }
            start = change.getKey();
            depth += change.getValue();
        }
        return runs;
    }

    /**
     * Returns the greatest depth that at least {@code positions} positions reach. {@code positions} must be above 0.
     */
    public static int depthOver(List<Range> ranges, double positions) {
        if (ranges.size() == 1) {
            return ranges.getFirst().length() >= positions ? 1 : 0;
        }
        List<Run> runs = of(ranges, new Range(0, Long.MAX_VALUE));
        runs.sort(Comparator.comparingInt(run -> -run.depth));
        long passed = 0;
        for (Run run : runs) {
            passed += run.length();
            if (passed >= positions) {
                return run.depth;
            }
        }
        return 0;
    }
}
