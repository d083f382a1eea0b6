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

/** How many copies of each segment each genome has. It takes a bit for each pair, and a little more for repeats. */
public final class Presence {
    /** Genomes are compared by at most so many evenly spaced bases of the accessory segments. */
    private static final int SAMPLED_BASES = 1 << 16;

    /** The segments that one genome has, and its copies of those that it has more than once. */
    private record Column(BitSet present, Map<Integer, Integer> repeated) {}

    private final long[] lengths;
    private final int[] holders;
    private final List<Column> columns = new ArrayList<>();

    public Presence(List<Range> segments) {
        lengths = segments.stream().mapToLong(Range::length).toArray();
        holders = new int[lengths.length];
    }

    /** Adds the next genome. */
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

    /** The number of genomes that have a segment. */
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

    /** The bases of the segments whose number of genomes passes a test. */
    public long basesHeldBy(IntPredicate genomes) {
        return bases(IntStream.range(0, segments()), genomes);
    }

    /** The same among the segments of one genome. */
    public long basesOf(int genome, IntPredicate genomes) {
        return bases(columns.get(genome).present.stream(), genomes);
    }

    private long bases(IntStream segments, IntPredicate genomes) {
        return segments.filter(segment -> genomes.test(holders[segment]))
                .mapToLong(this::length)
                .sum();
    }

    /** For each number of genomes, from 0, the bases of the segments that just so many have. */
    public long[] spectrum() {
        long[] bases = new long[genomes() + 1];
        for (int segment = 0; segment < segments(); segment++) {
            bases[holders[segment]] += lengths[segment];
        }
        return bases;
    }

    /** The neighbour-joining tree of the genomes, by the bases that only one of two has. */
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
