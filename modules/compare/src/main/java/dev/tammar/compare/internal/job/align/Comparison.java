package dev.tammar.compare.internal.job.align;

import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.Side;
import dev.tammar.compare.internal.genome.GenomeAligner;
import dev.tammar.compare.internal.genome.GenomeAlignment;
import dev.tammar.compare.internal.genome.LongIndels;
import dev.tammar.compare.internal.genome.Ranked;
import dev.tammar.compare.internal.genome.Tally;
import dev.tammar.core.internal.comparison.AlignedBlock;
import dev.tammar.core.internal.comparison.Likeness;
import dev.tammar.core.internal.text.ContigRange;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.index.internal.Reference;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The alignment of one assembly to another, from which all outputs of {@code align} are written. */
public final class Comparison {
    final PackedText reference;
    final PackedText query;
    final GenomeAlignment aligned;

    /** The alignments to write, in query order. */
    final List<Ranked> shown;

    /**
     * Aligns {@code query} to the reference, or throws if memory is too small. With {@code all}, a repeated query base
     * is reported at every copy.
     */
    public Comparison(
            Reference opened,
            PackedText query,
            int minLength,
            int maxGap,
            boolean all,
            long writerBytes,
            Workspace workspace) {
        reference = opened.text();
        this.query = query;
        // About every eighth base is looked up. The packed query takes 1/4 byte a base, and its edits about as much
        // again.
        long lookups = query.length() / 8;
        Workspace fitted = workspace.fit(
                opened.name() + ": aligning",
                opened.residentBytes(lookups) + query.length() / 2 + writerBytes,
                GenomeAligner.THREAD_BYTES,
                opened.memoryCure());
        opened.expect(lookups);
        GenomeAligner aligner = new GenomeAligner(
                opened.index(), minLength, all ? GenomeAligner.Copies.ALL : GenomeAligner.Copies.UNCOVERED);
        workspace.progress().stage("aligning", query.length() - query.contigs().count());
        aligned = LongIndels.join(aligner.align(ContigRange.whole(query), fitted), reference, query, maxGap, minLength);
        shown = Ranked.of(aligned, all);
    }

    public Likeness likeness() {
        return Tally.of(aligned, reference, query);
    }

    /** Returns the number of alignments to write. */
    public int size() {
        return shown.size();
    }

    /** Returns the number of one-to-one alignments, each of which becomes one UCSC chain. */
    public int chains() {
        return aligned.oneToOne().size();
    }

    /** Returns the blocks to draw in a dot plot: the alignments, split at indels of 50 bases or more. */
    public List<AlignedBlock> blocks() {
        return Tally.betweenLongIndels(shown.stream().map(Ranked::alignment).toList()).stream()
                .map(PairwiseAlignment::block)
                .toList();
    }

    /** Groups the alignments to write by the index of their query contig. Contigs without any are absent. */
    Map<Integer, List<Ranked>> byQueryContig() {
        return shown.stream()
                .collect(Collectors.groupingBy(
                        ranked -> query.contigs().contigAt(ranked.alignment().start(Side.QUERY)),
                        TreeMap::new,
                        Collectors.toList()));
    }

    Locus locus(Side side, PairwiseAlignment alignment) {
        Contigs contigs = (side == Side.REFERENCE ? reference : query).contigs();
        int contig = contigs.contigAt(alignment.start(side));
        long start = alignment.start(side) - contigs.start(contig);
        return new Locus(contigs.uniqueName(contig), contigs.length(contig), start, start + alignment.length(side));
    }

    /** An alignment's range on one contig, 0-based and half-open. */
    record Locus(String contig, long contigLength, long start, long end) {}
}
