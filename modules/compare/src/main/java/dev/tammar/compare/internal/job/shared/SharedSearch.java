package dev.tammar.compare.internal.job.shared;

import dev.tammar.compare.internal.job.Genomes;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.index.internal.Reference;

/**
 * Chooses the algorithm for {@code shared}: {@link PivotSearch}, unless {@link JointTreeSearch} is much faster and fits
 * in memory.
 */
public final class SharedSearch {
    /** Building a suffix tree of all genomes takes about as long as this many passes over them. */
    private static final long PASSES_FOR_A_TREE = 30;

    /**
     * Indexing genomes in turn stays cheap while fewer than one in this many must be indexed, as the later searches end
     * early.
     */
    private static final int GENOMES_PER_CHEAP_PIVOT = 4;

    private SharedSearch() {}

    /** Finds the shared strings of the genomes in one FASTA or index. */
    public static Findings run(Reference reference, SharedOptions options, Workspace workspace) {
        Contigs contigs = reference.contigs();
        int count = options.byContig() ? contigs.count() : contigs.genomeCount();
        int least = least(count, options);
        if (count == 1) {
            workspace
                    .progress()
                    .warn("there is only one genome, so all of it is shared; give more genomes, or add --by-contig");
        }
        reference.check();
        JointTreeSearch joint = new JointTreeSearch(reference, options.strings(), workspace);
        boolean isSortedAlready = reference.hasIndex() && !options.strings().bothStrands();
        boolean treeIsQuicker = (isSortedAlready && least < count)
                || hasManyPivots(count, least)
                || isPivotWasteful(reference, options.byContig(), count);
        return treeIsQuicker && joint.fits()
                ? joint.shared(options, least)
                : new PivotSearch(Genomes.in(reference), options, count - least, workspace).run();
    }

    /** Finds the shared strings of genomes that are in separate files. */
    public static Findings run(Genomes genomes, SharedOptions options, Workspace workspace) {
        if (options.quorum().isAll()) {
            return new PivotSearch(genomes, options, 0, workspace).run();
        }
        String name = genomes.files() + " genomes";
        int count = options.byContig() ? genomes.layout().contigCount() : genomes.files();
        int least = least(count, options);
        if (!hasManyPivots(count, least)
                || !JointTreeSearch.fits(genomes.layout().positions(), options.strings(), workspace)) {
            return new PivotSearch(genomes, options, count - least, workspace).run();
        }
        PackedText text = genomes.copy(genomes.files(), true, workspace);
        try {
            return new JointTreeSearch(new Reference(name, text, workspace), options.strings(), workspace)
                    .shared(options, least)
                    .owningText();
        } catch (RuntimeException | Error e) {
            text.close();
            throw e;
        }
    }

    private static int least(int count, SharedOptions options) {
        return options.quorum().require("string", count, "lower --in, or add --by-contig if each contig is a genome");
    }

    private static boolean hasManyPivots(int count, int least) {
        int pivots = count - least + 1;
        return pivots > PASSES_FOR_A_TREE && pivots > count / GENOMES_PER_CHEAP_PIVOT;
    }

    /**
     * Returns whether the first genome is so large that one pass over it for each other genome costs more than a suffix
     * tree.
     */
    private static boolean isPivotWasteful(Reference reference, boolean byContig, int count) {
        Contigs contigs = reference.contigs();
        long pivotLength = contigs.end(byContig ? 0 : contigs.firstContig(1) - 1);
        return pivotLength * count > PASSES_FOR_A_TREE * reference.text().length();
    }
}
