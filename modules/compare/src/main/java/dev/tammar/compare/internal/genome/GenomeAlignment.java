package dev.tammar.compare.internal.genome;

import dev.tammar.align.internal.cigar.PairwiseAlignment;
import java.util.List;

/**
 * The alignments of a query genome to a reference, as positions in the two packed texts.
 *
 * @param all every alignment, untrimmed, in query order
 * @param bestPerQuery the alignments trimmed so that each query base is only in its best one, in query order
 * @param oneToOne {@code bestPerQuery} trimmed further so that no reference base is in two either, in reference order
 * @param repetitiveBases the number of query bases that are unaligned and lie in seeds with too many hits to follow
 */
public record GenomeAlignment(
        List<PairwiseAlignment> all,
        List<PairwiseAlignment> bestPerQuery,
        List<PairwiseAlignment> oneToOne,
        long repetitiveBases) {}
