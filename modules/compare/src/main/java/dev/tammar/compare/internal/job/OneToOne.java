package dev.tammar.compare.internal.job;

import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.compare.internal.genome.GenomeAligner;
import dev.tammar.compare.internal.genome.GenomeAlignment;
import dev.tammar.core.internal.Sizes;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.index.internal.Index;
import java.util.List;
import java.util.function.BiFunction;

/**
 * Aligns many genomes to one index, several at a time. Each genome's alignments are passed to a function and then
 * dropped, to save memory.
 */
public final class OneToOne {
    /** The minimum alignment length, in bases. Shorter alignments are mostly between copies of a repeat. */
    public static final int MIN_LENGTH = 100;

    /**
     * Genomes are aligned one at a time to a reference longer than this, since one genome then keeps all threads busy.
     */
    private static final long SMALL_POSITIONS = 1 << 25;

    /** The memory for each thread: the aligner's, plus a small genome's sequence and alignments. */
    public static final long THREAD_BYTES = GenomeAligner.THREAD_BYTES + 8 * Sizes.MIB;

    private final GenomeAligner aligner;
    private final boolean isSmall;

    public OneToOne(Index index, int minLength) {
        aligner = new GenomeAligner(index, minLength, GenomeAligner.Copies.NONE);
        isSmall = isSmall(index);
    }

    /** Returns whether the reference is small enough for several genomes to be aligned to it at once. */
    public static boolean isSmall(Index index) {
        return index.text().length() <= SMALL_POSITIONS;
    }

    /**
     * Aligns each genome, and returns what {@code keep} makes of its one-to-one alignments, which are in reference
     * order.
     */
    public <T> List<T> map(
            String stage, Genomes genomes, Workspace workspace, BiFunction<Genome, List<PairwiseAlignment>, T> keep) {
        return mapAligned(stage, genomes, workspace, (genome, aligned) -> keep.apply(genome, aligned.oneToOne()));
    }

    /** Like {@link #map}, but {@code keep} receives all alignments, not only the one-to-one ones. */
    public <T> List<T> mapAligned(
            String stage, Genomes genomes, Workspace workspace, BiFunction<Genome, GenomeAlignment, T> keep) {
        return genomes.mapInParallel(
                stage,
                isSmall ? workspace.threads() : 1,
                workspace,
                (genome, share) -> keep.apply(genome, aligner.align(genome.letters(), share)));
    }
}
