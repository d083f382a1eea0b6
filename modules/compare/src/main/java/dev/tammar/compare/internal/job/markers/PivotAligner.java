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

/**
 * Aligns genomes to the indexed target (the pivot) of {@code markers}. Every copy of a repeat in the pivot gets an
 * alignment, even if the genome has fewer copies.
 */
final class PivotAligner {
    private final GenomeAligner aligner;
    private final Index index;

    PivotAligner(Index index, int minLength) {
        this.index = index;
        aligner = new GenomeAligner(index, minLength, GenomeAligner.Copies.UNCOVERED);
    }

    /** Returns all alignments of a genome. They may overlap in either sequence. */
    List<PairwiseAlignment> align(Genome genome, Workspace workspace) {
        return aligner.align(genome.letters(), workspace).all();
    }

    /** Aligns several genomes at a time, and returns what {@code keep} makes of each genome's alignments. */
    <T> List<T> map(
            String stage, Genomes genomes, Workspace workspace, BiFunction<Genome, List<PairwiseAlignment>, T> keep) {
        return genomes.mapInParallel(
                stage,
                OneToOne.isSmall(index) ? workspace.threads() : 1,
                workspace,
                (genome, share) -> keep.apply(genome, align(genome, share)));
    }
}
