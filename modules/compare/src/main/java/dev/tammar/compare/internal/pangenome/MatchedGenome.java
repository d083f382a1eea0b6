package dev.tammar.compare.internal.pangenome;

import dev.tammar.align.internal.cigar.EditCursor;
import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.Side;
import dev.tammar.compare.internal.homology.Homology;
import dev.tammar.compare.internal.homology.HomologySearch;
import dev.tammar.core.internal.text.ContigRange;
import dev.tammar.core.internal.text.Contigs;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A genome's contig names and its alignments to the pangenome's reference, without its sequence. */
public final class MatchedGenome {
    private final List<String> contigNames;
    private final long bases;

    /**
     * First the start of each contig. Then, for each alignment: its reference start, its genome start, its strand, its
     * number of CIGAR elements, and those elements.
     */
    private final int[] numbers;

    /** Rebuilds a genome from the values of its accessors. The array is not copied. */
    public MatchedGenome(List<String> contigNames, long bases, int[] numbers) {
        this.contigNames = contigNames;
        this.bases = bases;
        this.numbers = numbers;
    }

    public static MatchedGenome of(ContigRange genome, List<PairwiseAlignment> alignments) {
        Contigs contigs = genome.text().contigs();
        List<String> names = new ArrayList<>();
        IntStream.Builder numbers = IntStream.builder();
        for (int contig = genome.firstContig(); contig < genome.endContig(); contig++) {
            names.add(contigs.name(contig));
            numbers.add(Math.toIntExact(contigs.start(contig) - genome.start()));
        }
        for (PairwiseAlignment alignment : alignments) {
            numbers.add(Math.toIntExact(alignment.start(Side.REFERENCE)))
                    .add(Math.toIntExact(alignment.start(Side.QUERY) - genome.start()));
            numbers.add(alignment.isReverse() ? 1 : 0).add(alignment.editCount());
            for (EditCursor at = alignment.cursor(); at.next(); ) {
                numbers.add(at.element());
            }
        }
        long[] bases = {0};
        genome.forEachBaseRun((start, end) -> bases[0] += end - start);
        return new MatchedGenome(names, bases[0], numbers.build().toArray());
    }

    public List<String> contigNames() {
        return contigNames;
    }

    /** Returns the number of the genome's letters that are A, C, G or T. */
    public long bases() {
        return bases;
    }

    /** Returns the contig starts and alignments, encoded as ints for storage. The caller must not change the array. */
    public int[] numbers() {
        return numbers;
    }

    public int contigAt(long position) {
        int found = Arrays.binarySearch(numbers, 0, contigNames.size(), (int) position);
        return found < 0 ? ~found - 1 : found;
    }

    public long contigStart(int contig) {
        return numbers[contig];
    }

    List<Homology> homologies() {
        List<Homology> homologies = new ArrayList<>();
        IntBuffer rest = IntBuffer.wrap(numbers).position(contigNames.size());
        while (rest.hasRemaining()) {
            long referenceStart = rest.get();
            long queryStart = rest.get();
            boolean reverse = rest.get() != 0;
            int[] edits = new int[rest.get()];
            rest.get(edits);
            homologies.add(new Homology(
                    new PairwiseAlignment(referenceStart, queryStart, reverse, edits, HomologySearch.SCORING)));
        }
        return homologies;
    }
}
