package dev.tammar.compare.internal.screen;

import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.Side;
import dev.tammar.compare.internal.genome.Ranges.Range;
import dev.tammar.compare.internal.homology.DepthRuns;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * A hit of one gene at one locus of a genome.
 *
 * @param gene the gene's index in the gene file
 * @param matches the alignment's matches, plus the columns in which an IUPAC code of the gene allows the genome's base
 * @param isCut whether the hit reaches the minimum coverage only if the part of the gene past a contig's end, or in a
 *     scaffold gap, is ignored
 */
public record GeneHit(int gene, long geneLength, PairwiseAlignment alignment, long matches, boolean isCut) {
    /** Returns the number of the gene's bases from the alignment's start to its end. */
    public long coveredBases() {
        return alignment.length(Side.REFERENCE);
    }

    public double coverage() {
        return (double) coveredBases() / geneLength;
    }

    long placeLength() {
        return alignment.length(Side.QUERY);
    }

    /**
     * Returns the identity over the whole gene, counting its unaligned bases as differences. It is 1 only for an exact
     * copy.
     */
    double likeness() {
        return (double) matches / (alignment.columns() + geneLength - coveredBases());
    }

    /**
     * Returns a gene's copy number in a genome, given its hits there. Pieces cut by contig ends count as one copy if
     * together they cover half of the gene.
     */
    public static int copies(List<GeneHit> hits) {
        Map<Integer, List<GeneHit>> cutByGene =
                hits.stream().filter(GeneHit::isCut).collect(Collectors.groupingBy(GeneHit::gene));
        int copies = (int) hits.stream().filter(hit -> !hit.isCut).count();
        for (List<GeneHit> pieces : cutByGene.values()) {
            List<Range> covered = pieces.stream()
                    .map(hit -> new Range(hit.alignment.start(Side.REFERENCE), hit.alignment.end(Side.REFERENCE)))
                    .toList();
            copies += DepthRuns.depthOver(covered, pieces.getFirst().geneLength / 2.0);
        }
        return copies;
    }
}
