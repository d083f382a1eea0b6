package dev.tammar.compare.internal.job.markers;

import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.compare.internal.genome.GenomeAligner;
import dev.tammar.compare.internal.job.Genome;
import dev.tammar.compare.internal.job.Genomes;
import dev.tammar.compare.internal.job.OneToOne;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.index.internal.Index;
import java.util.List;
import java.util.function.BiFunction;

/** Aligns genomes to the pivot of {@code markers}: to each of its copies of a repeat, however few copies they have. */
final class PivotAligner {
    private final GenomeAligner aligner;
    private final Index index;

    PivotAligner(Index index, int minLength) {
        this.index = index;
        aligner = new GenomeAligner(index, minLength, GenomeAligner.Copies.UNCOVERED);
    }

    /** The alignments may overlap on either side. */
    List<PairwiseAlignment> align(Genome genome, Workspace workspace) {
        return aligner.align(genome.letters(), workspace).all();
    }

    /** Aligns several genomes at once, and keeps only what the caller makes of each. */
    <T> List<T> map(
            String stage, Genomes genomes, Workspace workspace, BiFunction<Genome, List<PairwiseAlignment>, T> keep) {
        return genomes.mapInParallel(
                stage,
                OneToOne.isSmall(index) ? workspace.threads() : 1,
                workspace,
                (genome, share) -> keep.apply(genome, align(genome, share)));
    }
}
