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
 * Finds stretches in which a genome has dense SNPs against its nearest neighbour, as after recombination. It also gives
 * the distances without those stretches.
 *
 * <p>Idea: search each edge of the minimum spanning tree, so that an import is found once even if a whole clade has it.
 * Within the stretch, each genome resembles one end of the edge or the other, and the smaller group are the carriers.
 * The stretch's SNPs are ignored between a carrier and a non-carrier. Two carriers keep the SNPs that arose in it
 * later.
 */
public final class DenseStretches implements AutoCloseable {
    static final int BYTES_PER_PAIR = Integer.BYTES;

    /**
     * One SNP-dense range of the reference, from its first SNP to its last.
     *
     * @param snps the number of SNPs in it between the two neighbouring genomes in which it was found
     * @param carriers the genomes that have the imported version
     */
    public record Stretch(long start, long end, int snps, BitSet carriers) {}

    private final int genomes;
    private final SnpMatrix matrix;
    private final Distances distances;
    private final List<Stretch> stretches = new ArrayList<>();

    /** For each pair of genomes, the number of their SNPs that lie in stretches carried by exactly one of the two. */
    private final IntArray denseSnps;

    /**
     * Finds the stretches. Genomes whose entry in {@code sound} is false are linked last, as a mixed sample would be
     * close to everything.
     */
    DenseStretches(PackedText reference, SnpMatrix matrix, Distances distances, List<Boolean> sound, int threads) {
        this.genomes = sound.size();
        this.matrix = matrix;
        this.distances = distances;
        // SNP rates are at most 1, so adding 1 links an outlier only after all other genomes.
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

    /**
     * Returns the smaller of the two groups of genomes that resemble one end of {@code link} in the given sites. On a
     * tie, it is the group that is further from the reference.
     */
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

    /** Returns the stretches, sorted by reference position. */
    public List<Stretch> list() {
        return stretches;
    }

    /**
     * Returns the SNP distance without the SNP-dense (recombinant) stretches that only one of the two genomes carries,
     * or {@link Distances#UNKNOWN}.
     */
    public long clonalSnps(int first, int second) {
        long snps = distances.snps(first, second);
        return snps == Distances.UNKNOWN ? snps : snps - denseSnps.get((long) first * genomes + second);
    }

    @Override
    public void close() {
        denseSnps.close();
    }
}
