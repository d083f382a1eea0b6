package dev.tammar.mapper.internal.pair;

import dev.tammar.align.internal.cigar.LocalAlignment;
import dev.tammar.mapper.internal.extend.Locus;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/**
 * The orientations and sizes in which a library's mates lie. A size runs from one mate's 5' end to the other's.
 *
 * @param models one for each orientation that the library has, the commonest first
 * @param pairs how many pairs they were learned from; 0 if they were given or assumed
 */
public record InsertSizes(List<Model> models, int pairs) {
    /** For too few pairs to learn from: inward, and anything that a short-read library might be. */
    public static final InsertSizes UNKNOWN = new InsertSizes(List.of(new Model(Orientation.FR, 400, 300, 1, 1500)), 0);

    private static final int LEAST_PAIRS = 10;
    private static final int DEVIATIONS = 4;

    /** Read along the first mate's strand: FR face each other, RF face away, FF and RR run the same way. */
    public enum Orientation {
        FR,
        RF,
        FF,
        RR;

        public static Orientation of(LocalAlignment first, LocalAlignment second, long mateLead) {
            boolean ahead = mateLead >= 0;
            if (first.strand == second.strand) {
                return ahead ? FF : RR;
            }
            return ahead ? FR : RF;
        }

        boolean isSameStrand() {
            return this == FF || this == RR;
        }

        /** Whether the other mate lies ahead of this one, in this one's direction. */
        boolean hasMateAhead(boolean ofFirst) {
            return this == FR || this == (ofFirst ? FF : RR);
        }
    }

    /** Pairs of this orientation are proper from {@code shortest} to {@code longest}. */
    public record Model(Orientation orientation, double mean, double deviation, int shortest, int longest) {}

    /** bwa's {@code -I}: inward pairs, proper within four deviations. */
    public static InsertSizes given(double mean, double deviation) {
        long reach = Math.round(DEVIATIONS * deviation);
        long middle = Math.round(mean);
        return given(
                mean,
                deviation,
                Math.clamp(middle - reach, 1, Integer.MAX_VALUE),
                Math.clamp(middle + reach, 1, Integer.MAX_VALUE));
    }

    public static InsertSizes given(double mean, double deviation, int shortest, int longest) {
        return new InsertSizes(List.of(new Model(Orientation.FR, mean, deviation, shortest, longest)), 0);
    }

    /** From the sizes of some pairs, by their orientation. */
    public static InsertSizes learn(Map<Orientation, List<Integer>> sizes) {
        List<Map.Entry<Orientation, List<Integer>>> commonestFirst = new ArrayList<>(sizes.entrySet());
        commonestFirst.sort(Comparator.comparingInt(entry -> -entry.getValue().size()));
        List<Model> models = new ArrayList<>();
        int pairs = 0;
        for (Map.Entry<Orientation, List<Integer>> entry : commonestFirst) {
            int count = entry.getValue().size();
            if (count >= LEAST_PAIRS
                    && count >= commonestFirst.getFirst().getValue().size() / 20) {
                models.add(fit(entry.getKey(), entry.getValue()));
                pairs += count;
            }
        }
        return models.isEmpty() ? UNKNOWN : new InsertSizes(List.copyOf(models), pairs);
    }

    /** The bounds are bwa's, by quartiles, so that the same pairs are called proper. */
    private static Model fit(Orientation orientation, List<Integer> sizes) {
        Collections.sort(sizes);
        int lower = sizes.get(sizes.size() / 4);
        int upper = sizes.get(3 * sizes.size() / 4);
        int spread = upper - lower;
        double count = 0;
        double sum = 0;
        double squares = 0;
        for (int size : sizes) {
            if (size >= lower - 2 * spread && size <= upper + 2 * spread) {
                count++;
                sum += size;
                squares += (double) size * size;
            }
        }
        double mean = sum / count;
        double deviation = Math.sqrt(Math.max(squares / count - mean * mean, 0));
        long shortest = Math.min(lower - 3L * spread, Math.round(mean - DEVIATIONS * deviation));
        long longest = Math.max(upper + 3L * spread, Math.round(mean + DEVIATIONS * deviation));
        return new Model(orientation, mean, deviation, (int) Math.max(shortest, 1), (int) longest);
    }

    /** How far the second mate's 5' end lies ahead of the first's, along the first's strand. */
    public static long mateLead(LocalAlignment first, LocalAlignment second) {
        return (second.fivePrime() - first.fivePrime()) * (1 - 2 * first.strand);
    }

    /** The same, but on a circle by the shorter way round. */
    public static long nearestMateLead(Locus first, Locus second) {
        long lead = mateLead(first, second);
        long half = first.circumference / 2;
        return first.circumference == 0 ? lead : Math.floorMod(lead + half, first.circumference) - half;
    }

    /** The size of a proper pair on a circle, by the way round on which it is proper. */
    public int sizeOnCircle(Locus first, Locus second) {
        long ahead = Math.floorMod(mateLead(first, second), first.circumference);
        return (int) (Double.isNaN(deviations(first, second, ahead)) ? first.circumference - ahead : ahead) + 1;
    }

    /** How many deviations the size of a proper pair is from the mean; NaN for any other. A circle has two ways round. */
    public double deviations(Locus first, Locus second) {
        if (first.contig != second.contig) {
            return Double.NaN;
        }
        long lead = mateLead(first, second);
        if (first.circumference == 0) {
            return deviations(first, second, lead);
        }
        long ahead = Math.floorMod(lead, first.circumference);
        double deviations = deviations(first, second, ahead);
        return Double.isNaN(deviations) ? deviations(first, second, ahead - first.circumference) : deviations;
    }

    private double deviations(Locus first, Locus second, long mateLead) {
        Orientation orientation = Orientation.of(first, second, mateLead);
        long size = Math.abs(mateLead) + 1;
        for (int i = 0; i < models.size(); i++) {
            Model model = models.get(i);
            if (model.orientation == orientation
                    && size <= model.longest
                    && (size >= model.shortest || readsThrough(orientation, size, first, second))) {
                return (size - model.mean) / Math.max(model.deviation, 1);
            }
        }
        return Double.NaN;
    }

    /** Inward mates that cover the same bases are one short fragment, however rare that size is. */
    private static boolean readsThrough(Orientation orientation, long size, Locus first, Locus second) {
        return orientation == Orientation.FR && size <= Math.max(first.end - first.start, second.end - second.start);
    }

    int longest() {
        int longest = 0;
        for (Model model : models) {
            longest = Math.max(longest, model.longest);
        }
        return longest;
    }
}
