package dev.tammar.compare.internal.pangenome;

import dev.tammar.compare.internal.coregenome.NeighbourJoining;
import dev.tammar.compare.internal.genome.Ranges.Range;
import dev.tammar.core.internal.Phylogeny;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The presence matrix: each genome's copy number of each segment. It takes one bit for each pair, and a little more for
 * repeats.
 */
public final class Presence {
    /** The most evenly spaced accessory bases that are sampled to compute the distances between genomes. */
    private static final int SAMPLED_BASES = 1 << 16;

    /** One genome's segments, and the copy numbers of those that it has more than once. */
    private record Column(BitSet present, Map<Integer, Integer> repeated) {}

    private final long[] lengths;
    private final int[] holders;
    private final List<Column> columns = new ArrayList<>();

    public Presence(List<Range> segments) {
        lengths = segments.stream().mapToLong(Range::length).toArray();
        holders = new int[lengths.length];
    }

    /** Adds the next genome, given the segments that it has. */
    public void add(List<SegmentCopies> genome) {
        BitSet present = new BitSet(lengths.length);
        for (SegmentCopies copies : genome) {
            present.set(copies.segment());
            holders[copies.segment()]++;
        }
        Map<Integer, Integer> repeated = genome.stream()
                .filter(copies -> copies.count() > 1)
                .collect(Collectors.toUnmodifiableMap(SegmentCopies::segment, SegmentCopies::count));
        columns.add(new Column(present, repeated));
    }

    public int genomes() {
        return columns.size();
    }

    public int segments() {
        return lengths.length;
    }

    public long length(int segment) {
        return lengths[segment];
    }

    /** Returns the number of genomes that have a segment. */
    public int holders(int segment) {
        return holders[segment];
    }

    public boolean has(int genome, int segment) {
        return columns.get(genome).present.get(segment);
    }

    public int copies(int genome, int segment) {
        Column column = columns.get(genome);
        return column.present.get(segment) ? column.repeated.getOrDefault(segment, 1) : 0;
    }

    /** Returns the total length of the segments whose number of genomes is accepted by {@code genomes}. */
    public long basesHeldBy(IntPredicate genomes) {
        return bases(IntStream.range(0, segments()), genomes);
    }

    /** Like {@link #basesHeldBy}, but counts only the segments that {@code genome} has. */
    public long basesOf(int genome, IntPredicate genomes) {
        return bases(columns.get(genome).present.stream(), genomes);
    }

    private long bases(IntStream segments, IntPredicate genomes) {
        return segments.filter(segment -> genomes.test(holders[segment]))
                .mapToLong(this::length)
                .sum();
    }

    /** Returns the frequency spectrum: element k is the total length of the segments that exactly k genomes have. */
    public long[] spectrum() {
        long[] bases = new long[genomes() + 1];
        for (int segment = 0; segment < segments(); segment++) {
            bases[holders[segment]] += lengths[segment];
        }
        return bases;
    }

    /**
     * Returns the neighbour-joining tree of the genomes. The distance of two is the number of bases that only one of
     * them has.
     */
    public Phylogeny tree() {
        long spacing = Math.max(1, Math.ceilDiv(basesHeldBy(count -> count < genomes()), SAMPLED_BASES));
        long[][] samples = IntStream.range(0, genomes())
                .mapToObj(genome -> sample(genome, spacing))
                .toArray(long[][]::new);
        return NeighbourJoining.of(genomes(), (first, second) -> {
            long differing = 0;
            for (int word = 0; word < samples[first].length; word++) {
                differing += Long.bitCount(samples[first][word] ^ samples[second][word]);
            }
            return (double) differing * spacing;
        });
    }

    private long[] sample(int genome, long spacing) {
        BitSet bits = new BitSet();
        long passed = 0;
        for (int segment = 0; segment < segments(); segment++) {
            if (holders[segment] < genomes()) {
                bits.set((int) (passed / spacing), (int) ((passed + lengths[segment]) / spacing), has(genome, segment));
                passed += lengths[segment];
            }
        }
        return Arrays.copyOf(bits.toLongArray(), (int) Math.ceilDiv(passed / spacing, Long.SIZE));
    }
}
