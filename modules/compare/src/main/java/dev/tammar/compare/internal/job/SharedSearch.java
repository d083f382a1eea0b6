package dev.tammar.compare.internal.job;

import dev.tammar.core.TammarException;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.index.internal.Reference;

/** Chooses how shared strings are found: by a pivot if all genomes must hold them, else in the joint tree. */
public final class SharedSearch {
    /** Building the joint tree costs about as much as so many passes over its text. */
    private static final long PASSES_FOR_A_TREE = 30;

    private SharedSearch() {}

    public static Findings run(Reference reference, SharedOptions options, Workspace workspace) {
        Contigs contigs = reference.contigs();
        int count = options.byContig() ? contigs.count() : contigs.genomeCount();
        if (options.least() > count) {
            throw new TammarException(reference.name() + ": no string can be in " + options.least() + " genomes out of "
                    + count + "; lower --in, or add --by-contig if each contig is a genome");
        }
        if (count == 1) {
            workspace
                    .progress()
                    .warn("there is only one genome, which shares all of itself; give more, or --by-contig");
        }
        reference.check();
        JointTreeSearch joint = new JointTreeSearch(reference, options.strings(), workspace);
        int least = options.least() == SharedOptions.ALL ? count : options.least();
        return least < count || (isPivotWasteful(reference, options.byContig(), count) && joint.fits())
                ? joint.shared(options, least)
                : new PivotSearch(Genomes.in(reference), options, workspace).run();
    }

    /** Every genome, however small, costs a pass over the pivot. */
    private static boolean isPivotWasteful(Reference reference, boolean byContig, int count) {
        Contigs contigs = reference.contigs();
        long pivotLength = contigs.end(byContig ? 0 : contigs.firstContig(1) - 1);
        return pivotLength * count > PASSES_FOR_A_TREE * reference.text().length();
    }
}
