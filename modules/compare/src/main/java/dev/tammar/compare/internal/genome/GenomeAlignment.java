package dev.tammar.compare.internal.genome;

import dev.tammar.align.internal.cigar.PairwiseAlignment;
import java.util.List;

/**
 * The alignments of a query genome with a reference. Positions are those of the two texts.
 *
 * @param all every alignment that was made, whole, in the query's order
 * @param bestPerQuery those cut so that each query base is in its best alignment only, in the query's order
 * @param oneToOne those cut again so that no reference base is in two either, in the reference's order
 * @param repetitiveBases the query's bases that are in no alignment, but in seeds with too many hits to follow
 */
public record GenomeAlignment(
        List<PairwiseAlignment> all,
        List<PairwiseAlignment> bestPerQuery,
        List<PairwiseAlignment> oneToOne,
        long repetitiveBases) {}
