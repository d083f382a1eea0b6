package dev.tammar.compare.internal.job;

import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.compare.internal.genome.GenomeAligner;
import dev.tammar.compare.internal.genome.GenomeAlignment;
import dev.tammar.core.internal.Sizes;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.index.internal.Index;
import java.util.List;
import java.util.function.BiFunction;

/** Aligns many genomes to one index, several at once, and keeps only what the caller makes of each. */
public final class OneToOne {
    /** Shorter alignments are mostly between the copies of a repeat. */
    public static final int MIN_LENGTH = 100;

    /** A genome of more positions keeps all threads busy by itself, and is the only one in memory. */
    private static final long SMALL_POSITIONS = 1 << 25;

    /** Beside the aligner's own: a small genome's letters and alignments. */
    public static final long THREAD_BYTES = GenomeAligner.THREAD_BYTES + 8 * Sizes.MIB;

    private final GenomeAligner aligner;
    private final boolean isSmall;

    public OneToOne(Index index, int minLength) {
        aligner = new GenomeAligner(index, minLength, GenomeAligner.Copies.NONE);
        isSmall = isSmall(index);
    }

    /** Whether several genomes are aligned to it at once. */
    public static boolean isSmall(Index index) {
        return index.text().length() <= SMALL_POSITIONS;
    }

    /** The alignments are in the order of the index's text. */
    public <T> List<T> map(
            String stage, Genomes genomes, Workspace workspace, BiFunction<Genome, List<PairwiseAlignment>, T> keep) {
        return mapAligned(stage, genomes, workspace, (genome, aligned) -> keep.apply(genome, aligned.oneToOne()));
    }

    /** The same, with the rivals of the alignments too. */
    public <T> List<T> mapAligned(
            String stage, Genomes genomes, Workspace workspace, BiFunction<Genome, GenomeAlignment, T> keep) {
        return genomes.mapInParallel(
                stage,
                isSmall ? workspace.threads() : 1,
                workspace,
                (genome, share) -> keep.apply(genome, aligner.align(genome.letters(), share)));
    }
}
