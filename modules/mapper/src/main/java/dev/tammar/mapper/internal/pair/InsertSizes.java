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
    /** Inward pairs of any size that a short-read library might have. */
    private static final Model ANY_SIZE = new Model(Orientation.FR, 400, 300, 1, 1500);

    /** What is assumed when too few pairs map to learn from. */
    public static final InsertSizes UNKNOWN = new InsertSizes(List.of(ANY_SIZE), 0);

    /** The sizes for RNA, which are not learned because introns hide them. Only the longest size is used. */
    public static final InsertSizes OF_RNA = new InsertSizes(List.of(new Model(Orientation.FR, 250, 150, 1, 800)), 0);

    private static final int LEAST_PAIRS = 10;
    private static final int DEVIATIONS = 4;

    /**
     * FR mates face each other and RF mates face away. In FF and RR both are on one strand, with the first mate
     * upstream in FF.
     */
    public enum Orientation {
        FR,
        RF,
        FF,
        RR;

        /** {@code mateLead} is how far the second mate's 5' end lies ahead of the first's, along the first mate's strand. */
        public static Orientation of(boolean isSameStrand, long mateLead) {
            boolean ahead = mateLead >= 0;
            if (isSameStrand) {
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

    /**
     * The insert sizes of one orientation. A pair is proper if its size is from {@code shortest} to {@code longest}.
     */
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

    /** Learns from the sizes of some pairs, grouped by orientation. */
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

    /** Returns these sizes for a pool of amplicons, whose common sizes say nothing about the rare ones. */
    public InsertSizes withAnyInwardSize() {
        List<Model> widened = new ArrayList<>(models);
        widened.replaceAll(model -> model.orientation != Orientation.FR
                ? model
                : new Model(
                        Orientation.FR, model.mean, ANY_SIZE.deviation, 1, Math.max(model.longest, ANY_SIZE.longest)));
        return new InsertSizes(List.copyOf(widened), pairs);
    }

    /** Takes the bounds of a proper pair from the quartiles, as bwa does, so that the same pairs are called proper. */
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
    private static long mateLead(LocalAlignment first, LocalAlignment second) {
        return (second.fivePrime() - first.fivePrime()) * (1 - 2 * first.strand);
    }

    /** The insert size of a proper pair on a circular contig, measured the way round that makes it proper. */
    public int sizeOnCircle(Locus first, Locus second) {
        long ahead = Math.floorMod(mateLead(first, second), first.circumference);
        return (int) (Double.isNaN(deviations(first, second, ahead)) ? first.circumference - ahead : ahead) + 1;
    }

    /** How many standard deviations a proper pair's size is from the mean, or NaN for a pair that is not proper. */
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
        Orientation orientation = Orientation.of(first.strand == second.strand, mateLead);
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
