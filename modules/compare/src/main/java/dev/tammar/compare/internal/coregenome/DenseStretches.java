package dev.tammar.compare.internal.coregenome;

import dev.tammar.core.internal.memory.IntArray;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.core.internal.work.Parallel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * The stretches where a genome differs densely from its nearest neighbour, as after a recombination, and the distances
 * without them.
 *
 * <p>Idea: look along each link of the spanning tree, so that an import is found once even if a whole clade has it. Of
 * the genomes that are like one end of the link there, and those like the other, the fewer carry the stretch. It counts
 * for nothing between a carrier and any other genome, while two carriers keep the SNPs that arose in it since.
 */
public final class DenseStretches implements AutoCloseable {
    static final int BYTES_PER_PAIR = Integer.BYTES;

    /**
     * A range of the reference, from its first SNP to its last.
     *
     * @param snps those between the two neighbours that it was found in
     */
    public record Stretch(long start, long end, int snps, BitSet carriers) {}

    private final int genomes;
    private final SnpMatrix matrix;
    private final Distances distances;
    private final List<Stretch> stretches = new ArrayList<>();

    /** For each pair, its SNPs in the stretches that only one of the two carries. */
    private final IntArray denseSnps;

    /** Only the {@code sound} genomes are taken for neighbours, as a mixture would be near to everything. */
    DenseStretches(PackedText reference, SnpMatrix matrix, Distances distances, List<Boolean> sound, int threads) {
        this.genomes = sound.size();
        this.matrix = matrix;
        this.distances = distances;
        // No rate exceeds 1, so an unsound genome is linked only after all others.
        List<SpanningTree.Link> links = SpanningTree.of(
                genomes,
                (first, second) -> distances.rateOr(first, second, Double.POSITIVE_INFINITY)
                        + (sound.get(first) ? 0 : 1)
                        + (sound.get(second) ? 0 : 1));
        for (SpanningTree.Link link : links) {
            if (distances.snps(link.genome(), link.neighbour()) > 0) {
                findAlong(link, reference);
            }
        }
        stretches.sort(Comparator.comparingLong(Stretch::start).thenComparingLong(Stretch::end));
        denseSnps = IntArray.allocate((long) genomes * genomes);
        countDense(threads);
    }

    private void findAlong(SpanningTree.Link link, PackedText reference) {
        int[] sites =
                matrix.variableAmong(link.genome(), link.neighbour()).stream().toArray();
        long[] positions = Arrays.stream(sites).mapToLong(matrix::position).toArray();
        DenseRuns.forEach(positions, reference.contigs(), reference.length(), (from, to) -> {
            int first = (int) from;
            int last = (int) to - 1;
            BitSet carriers = carriers(link, sites[first], sites[last] + 1);
            stretches.add(new Stretch(positions[first], positions[last] + 1, last - first + 1, carriers));
        });
    }

    /** If both sides are as many, it is the one that is further from the reference. */
    private BitSet carriers(SpanningTree.Link link, int fromSite, int toSite) {
        long apart = matrix.differences(link.genome(), link.neighbour(), fromSite, toSite);
        BitSet likeGenome = new BitSet();
        BitSet likeNeighbour = new BitSet();
        for (int other = 0; other < genomes; other++) {
            long toGenome = matrix.differences(other, link.genome(), fromSite, toSite);
            long toNeighbour = matrix.differences(other, link.neighbour(), fromSite, toSite);
            likeGenome.set(other, toGenome < toNeighbour && 2 * toGenome < apart);
            likeNeighbour.set(other, toNeighbour < toGenome && 2 * toNeighbour < apart);
        }
        long order = (long) likeGenome.cardinality() - likeNeighbour.cardinality();
        if (order == 0) {
            order = matrix.differences(0, link.neighbour(), fromSite, toSite)
                    - matrix.differences(0, link.genome(), fromSite, toSite);
        }
        return order <= 0 ? likeGenome : likeNeighbour;
    }

    private void countDense(int threads) {
        List<BitSet> carried = Stream.generate(BitSet::new).limit(genomes).toList();
        for (int i = 0; i < stretches.size(); i++) {
            int stretch = i;
            stretches.get(i).carriers.stream()
                    .forEach(genome -> carried.get(genome).set(stretch));
        }
        int[] fromSites = stretches.stream()
                .mapToInt(stretch -> matrix.firstFrom(stretch.start))
                .toArray();
        int[] toSites = stretches.stream()
                .mapToInt(stretch -> matrix.firstFrom(stretch.end))
                .toArray();
        Parallel.forEach(threads, genomes, first -> {
            BitSet ofOne = new BitSet();
            for (int second = 0; second < first; second++) {
                ofOne.clear();
                ofOne.or(carried.get(first));
                ofOne.xor(carried.get(second));
                long snps = 0;
                int done = 0;
                for (int i = ofOne.nextSetBit(0); i >= 0; i = ofOne.nextSetBit(i + 1)) {
                    snps += matrix.differences(first, second, Math.max(done, fromSites[i]), toSites[i]);
                    done = Math.max(done, toSites[i]);
                }
                denseSnps.set((long) first * genomes + second, snps);
                denseSnps.set((long) second * genomes + first, snps);
            }
        });
    }

    /** In the reference's order. */
    public List<Stretch> list() {
        return stretches;
    }

    /** The SNPs outside the stretches that part two genomes, or {@link Distances#UNKNOWN}. */
    public long clonalSnps(int first, int second) {
        long snps = distances.snps(first, second);
        return snps == Distances.UNKNOWN ? snps : snps - denseSnps.get((long) first * genomes + second);
    }

    @Override
    public void close() {
        denseSnps.close();
    }
}
