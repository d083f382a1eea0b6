package dev.tammar.compare.internal.job.shared;

import dev.tammar.compare.internal.job.Genomes;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.index.internal.Reference;

/** Chooses how shared strings are found: by pivots, unless the tree of all genomes is far quicker and fits. */
public final class SharedSearch {
    /** Building the joint tree costs about as much as so many passes over its text. */
    private static final long PASSES_FOR_A_TREE = 30;

    /** While fewer than one genome in so many is a pivot, few strings pass for the later ones, and those end early. */
    private static final int GENOMES_PER_CHEAP_PIVOT = 4;

    private SharedSearch() {}

    /** Of one file that holds all genomes. */
    public static Findings run(Reference reference, SharedOptions options, Workspace workspace) {
        Contigs contigs = reference.contigs();
        int count = options.byContig() ? contigs.count() : contigs.genomeCount();
        int least = least(count, options);
        if (count == 1) {
            workspace
                    .progress()
                    .warn("there is only one genome, which shares all of itself; give more, or --by-contig");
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

    /** Of several files, a genome each. */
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
                    .owningFirsts();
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

    /** Every genome, however small, may cost a pass over the pivot. */
    private static boolean isPivotWasteful(Reference reference, boolean byContig, int count) {
        Contigs contigs = reference.contigs();
        long pivotLength = contigs.end(byContig ? 0 : contigs.firstContig(1) - 1);
        return pivotLength * count > PASSES_FOR_A_TREE * reference.text().length();
    }
}
