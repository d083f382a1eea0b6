package dev.tammar.compare.internal.coregenome;

import dev.tammar.core.Progress;
import dev.tammar.core.internal.Phylogeny;
import dev.tammar.core.internal.memory.BitArray;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.core.internal.work.Workspace;
import java.util.List;

/**
 * The core of some genomes, with its SNPs, their distances and their tree.
 *
 * <p>Cost: linear in the genomes' differences, but for the distances, which take the pairs times a 64th of the sites,
 * and for {@link NeighbourJoining}.
 */
public final class CoreGenome implements AutoCloseable {
    /** The distances, and the copy that the tree is built in. */
    private static final int BYTES_PER_PAIR = 2 * Long.BYTES;

    private final Contigs contigs;
    private final List<Variation> genomes;
    private final BitArray core;
    private final long bases;
    private final SnpMatrix snps;
    private final Distances distances;
    private final Phylogeny tree;

    /**
     * The positions that {@code least} of the genomes have, but for the masked ones. The first genome is the reference's
     * own. All arguments stay the caller's, and take {@code heldBytes}.
     */
    public CoreGenome(
            PackedText reference,
            List<Variation> genomes,
            int least,
            BitArray mask,
            long heldBytes,
            Workspace workspace) {
        this.contigs = reference.contigs();
        this.genomes = genomes;
        try (Depth depth = new Depth(genomes, mask)) {
            core = depth.atLeast(least);
        }
        bases = core.count(0, core.length());
        int count = genomes.size();
        try (BitArray sites = SnpMatrix.sites(genomes, core)) {
            long bytes =
                    SnpMatrix.bytesFor(sites.count(0, sites.length()), count) + (long) BYTES_PER_PAIR * count * count;
            workspace.requireMemory(
                    Workspace.RUNTIME_BYTES + heldBytes + bytes,
                    "the SNPs and distances of " + count + " genomes: that",
                    "allow it more, or give fewer genomes");
            snps = new SnpMatrix(reference, genomes, sites, workspace.threads());
        } catch (RuntimeException | Error e) {
            core.close();
            throw e;
        }
        workspace.progress().stage("building the tree", Progress.UNKNOWN);
        distances = new Distances(snps, count, bases, workspace.threads());
        tree = NeighbourJoining.of(count, distances::rate);
    }

    /** The memory that finding the core takes beside the genomes, for a reference of so many positions. */
    public static long memoryFor(long positions) {
        return (Depth.BYTES_PER_POSITION + 1) * positions;
    }

    public List<String> names() {
        return genomes.stream().map(genome -> genome.stats().name()).toList();
    }

    /** The positions of the reference's text that are core. */
    public BitArray positions() {
        return core;
    }

    public long bases() {
        return bases;
    }

    public SnpMatrix snps() {
        return snps;
    }

    public Distances distances() {
        return distances;
    }

    /** Its lengths are substitutions a core base. */
    public Phylogeny tree() {
        return tree;
    }

    public void forEachAccessory(AccessoryRegions.Sink sink) {
        AccessoryRegions.forEach(contigs, core, genomes, sink);
    }

    @Override
    public void close() {
        core.close();
        snps.close();
        distances.close();
    }
}
