package dev.tammar.compare.internal.coregenome;

import dev.tammar.core.Progress;
import dev.tammar.core.internal.Phylogeny;
import dev.tammar.core.internal.memory.BitArray;
import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.core.internal.work.Workspace;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The core genome of a set of genomes, with their SNPs, distances, SNP-dense stretches and tree.
 *
 * <p>Cost: linear in the number of genomes, except for {@link NeighbourJoining} and for the distances, which take one
 * step for each pair of genomes and each 64 SNP sites.
 */
public final class CoreGenome implements AutoCloseable {
    /**
     * The memory for each pair of genomes: the distances with and without SNP-dense (recombinant) stretches, and the
     * tree builder's copy.
     */
    private static final int BYTES_PER_PAIR = Distances.BYTES_PER_PAIR + DenseStretches.BYTES_PER_PAIR + Long.BYTES;

    /**
     * Defines the core genome and which SNPs count.
     *
     * @param least the number of genomes that must have a position for it to be core
     * @param boundsSnps if true, only SNPs in the core count; otherwise each pair counts all sites that both have
     *     called
     * @param mask the reference positions that never count
     */
    public record Scope(int least, boolean boundsSnps, BitArray mask) {}

    private final PackedText reference;
    private final List<Variation> genomes;
    private final Spans masked;
    private final BitArray core;
    private final SnpMatrix calls;
    private final int[] sites;
    private final Distances distances;
    private final DenseStretches dense;
    private final Phylogeny tree;

    /**
     * Computes everything. The first genome must be the reference. The caller still owns the arguments, which take
     * {@code heldBytes} of memory.
     *
     * @param sound for each genome, whether its status is {@code ok}
     */
    public CoreGenome(
            PackedText reference,
            List<Variation> genomes,
            List<Boolean> sound,
            Scope scope,
            long heldBytes,
            Workspace workspace) {
        this.reference = reference;
        this.genomes = genomes;
        int count = genomes.size();
        calls = checkedCalls(scope.mask, heldBytes, workspace);
        try (Depth depth = new Depth(genomes, scope.mask)) {
            core = depth.atLeast(scope.least);
        }
        masked = new Spans(Spans.collect(scope.mask::forEachRun));
        workspace.progress().stage("counting the distances", Progress.UNKNOWN);
        long[] counted = scope.boundsSnps
                ? Spans.collect(core::forEachRun)
                : Spans.collect(sink -> masked.forEachGap(reference.length(), sink));
        try (Spans region = new Spans(counted)) {
            calls.compareOnly(region);
            distances = new Distances(genomes, calls, region, workspace.threads());
        }
        sites = calls.variableAmong(IntStream.range(0, count).toArray()).stream()
                .toArray();
        dense = new DenseStretches(reference, calls, distances, sound, workspace.threads());
        workspace.progress().stage("building the tree", Progress.UNKNOWN);
        tree = NeighbourJoining.of(count, new TreeDistances(count, distances, calls, workspace.threads()));
    }

    private SnpMatrix checkedCalls(BitArray mask, long heldBytes, Workspace workspace) {
        workspace.progress().stage("checking the SNPs", Progress.UNKNOWN);
        try (BitArray positions = SnpMatrix.sites(genomes, mask)) {
            long bytes = heldBytes + memoryFor(positions.count(0, positions.length()), genomes.size());
            workspace.requireMemory(
                    Workspace.RUNTIME_BYTES + bytes,
                    "holding the SNPs and distances of " + genomes.size() + " genomes",
                    "allow more memory, or give fewer genomes");
            SnpMatrix matrix = new SnpMatrix(reference, genomes, positions, workspace.threads());
            try {
                long tableBytes = WordCheck.LEAST_BYTES + workspace.spareBytes(bytes) / 2;
                new WordCheck(genomes, matrix, tableBytes, workspace.threads())
                        .run(reference.length(), WordCheck.GROUP_WORDS);
                return matrix;
            } catch (RuntimeException | Error e) {
                matrix.close();
                throw e;
            }
        }
    }

    /** Returns the working memory for finding the core of a reference of this length, not counting the genomes. */
    public static long memoryFor(long positions) {
        return (Depth.BYTES_PER_POSITION + 1) * positions;
    }

    /**
     * Returns the memory for the SNP matrix and the distances of {@code genomes} genomes at {@code sites} SNP sites.
     */
    public static long memoryFor(long sites, int genomes) {
        return SnpMatrix.bytesFor(sites, genomes)
                + 2 * Integer.BYTES * sites
                + WordCheck.LEAST_BYTES
                + (long) BYTES_PER_PAIR * genomes * genomes;
    }

    public List<String> names() {
        return genomes.stream().map(genome -> genome.stats().name()).toList();
    }

    public PackedText reference() {
        return reference;
    }

    /** Returns the reference positions that are in the core genome. */
    public BitArray positions() {
        return core;
    }

    public long bases() {
        return core.count(0, core.length());
    }

    public SnpMatrix calls() {
        return calls;
    }

    /**
     * Returns the indexes in {@link #calls} of the counted sites at which any two genomes differ, ascending. Do not
     * modify the array.
     */
    public int[] sites() {
        return sites;
    }

    public Distances distances() {
        return distances;
    }

    public DenseStretches dense() {
        return dense;
    }

    /** Returns a detector of mixed samples. {@code snps} gives the distances that clustering uses. */
    public Mixtures mixtures(Clusters.Snps snps) {
        return new Mixtures(genomes, calls, distances, snps, reference.length());
    }

    /** Returns the neighbour-joining tree. Its branch lengths are substitutions per base. */
    public Phylogeny tree() {
        return tree;
    }

    /**
     * Writes a genome's row of the whole-genome alignment for the reference range {@code [start, end)}. It has
     * {@code -} where an assembly has no base, and N where the base is uncalled or masked.
     */
    public void copyRow(int genome, long start, long end, byte[] letters) {
        Variation row = genomes.get(genome);
        BitArray.RunSink unknown =
                (from, to) -> Arrays.fill(letters, (int) (from - start), (int) (to - start), (byte) 'N');
        Arrays.fill(letters, 0, (int) (end - start), (byte)
                (genome == 0 || row.stats().reads().isPresent() ? 'N' : '-'));
        row.covered().forEachIn(start, end, unknown);
        row.called().forEachIn(start, end, (from, to) -> {
            reference.copyLetters(from, (int) (to - from), letters, (int) (from - start));
            calls.forEachSite(
                    from,
                    to,
                    site -> letters[(int) (calls.position(site) - start)] = Bases.letter(calls.base(genome, site)));
        });
        masked.forEachIn(start, end, unknown);
    }

    public void forEachAccessory(AccessoryRegions.Sink sink) {
        AccessoryRegions.forEach(reference.contigs(), core, genomes, sink);
    }

    @Override
    public void close() {
        masked.close();
        core.close();
        calls.close();
        distances.close();
        dense.close();
    }
}
