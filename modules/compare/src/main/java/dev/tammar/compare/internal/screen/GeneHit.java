package dev.tammar.compare.internal.screen;

import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.Side;
import dev.tammar.compare.internal.genome.Ranges.Range;
import dev.tammar.compare.internal.homology.DepthRuns;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * A gene at one place of a genome.
 *
 * @param gene its number in the panel
 * @param matches those of the alignment, and the columns in which an IUPAC code of the gene allows the genome's letter
 * @param isCut whether it has too little coverage but for the part that lies past a contig's end or in a scaffold gap
 */
public record GeneHit(int gene, long geneLength, PairwiseAlignment alignment, long matches, boolean isCut) {
    /** The gene's bases from the alignment's first to its last. */
    public long coveredBases() {
        return alignment.length(Side.REFERENCE);
    }

    public double coverage() {
        return (double) coveredBases() / geneLength;
    }

    long placeLength() {
        return alignment.length(Side.QUERY);
    }

    /** The identity over the whole gene, where its unaligned bases are differences. It is 1 only for an exact copy. */
    double likeness() {
        return (double) matches / (alignment.columns() + geneLength - coveredBases());
    }

    /** The copies of one gene that its hits in a genome stand for. Cut pieces make one where they cover half of it. */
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
