package dev.tammar.compare.internal.coregenome;

import dev.tammar.compare.internal.genome.GenomeAlignment;
import dev.tammar.compare.internal.genome.Ranges;
import dev.tammar.compare.internal.genome.Ranked;
import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.ContigRange;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.core.internal.text.TextBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;

/**
 * One genome beside the reference, as it is known before it meets any other. This is what a part holds. Ranges are the
 * starts and ends of positions on the reference, ascending.
 *
 * @param covered the ranges where it has a base, which make the core
 * @param called those of them that may give a SNP
 * @param onShortContigs the ranges whose calls count only at sites that no genome puts in doubt
 * @param snps each difference's position, above the two bits of its base
 */
@SuppressWarnings("ArrayRecordComponent") // It is only handed on, and never compared.
public record AlignedGenome(
        GenomeStats stats, long[] covered, long[] called, long[] onShortContigs, long[] snps, GenomeLetters letters)
        implements AutoCloseable {
    /** The reference's own: it covers each of its bases, and has no SNP. */
    public static AlignedGenome ofReference(String name, PackedText reference) {
        ContigRange whole = ContigRange.whole(reference);
        long bases = reference.countBases();
        return ofAssembly(
                whole,
                stats(name, whole, bases, bases, bases),
                Spans.collect(whole::forEachBaseRun),
                new long[0],
                inPlace(reference),
                List.of());
    }

    /** Of an assembly's alignments. */
    public static AlignedGenome of(String name, ContigRange genome, GenomeAlignment aligned, PackedText reference) {
        PairedBases bases = new PairedBases(reference);
        aligned.oneToOne().forEach(alignment -> bases.add(alignment, genome.text()));
        long[] snps = bases.snps.build().toArray();
        return ofAssembly(
                genome,
                stats(name, genome, bases.paired, bases.paired - snps.length, bases.paired + bases.gapBases),
                bases.ranges.build().toArray(),
                snps,
                bases.blocks,
                Ranked.of(aligned, false));
    }

    private static GenomeStats stats(String name, ContigRange genome, long paired, long matches, long columns) {
        long[] bases = {0};
        genome.forEachBaseRun((start, end) -> bases[0] += end - start);
        int contigs = genome.endContig() - genome.firstContig();
        long fragmentBases = new ContigTrust(genome).fragmentBases();
        return new GenomeStats(
                name,
                contigs,
                genome.positions() - contigs,
                bases[0],
                paired,
                matches,
                columns,
                fragmentBases,
                Optional.empty());
    }

    private static AlignedGenome ofAssembly(
            ContigRange genome,
            GenomeStats stats,
            long[] covered,
            long[] snps,
            List<GenomeLetters.Block> blocks,
            List<Ranked> alignments) {
        ContigTrust trust = new ContigTrust(genome);
        Ranges untrusted = oppositeAllBut(trust.trusted(alignments, stats.aligned()), blocks);
        List<Ranges.Range> called = new ArrayList<>();
        for (int i = 0; i < covered.length; i += 2) {
            called.addAll(untrusted.missingFrom(covered[i], covered[i + 1]));
        }
        long[] onShortContigs =
                bounds(oppositeAllBut(trust.longContigs(), blocks).list());
        return new AlignedGenome(
                stats, covered, bounds(called), onShortContigs, snps, GenomeLetters.of(genome, blocks));
    }

    /** The reference's positions that stand opposite those of the genome outside some ranges. */
    private static Ranges oppositeAllBut(Ranges ofGenome, List<GenomeLetters.Block> blocks) {
        Ranges ofReference = new Ranges();
        for (GenomeLetters.Block block : blocks) {
            for (Ranges.Range range : ofGenome.missingFrom(block.genomeStart(), block.genomeStart() + block.length())) {
                long start = block.referenceStartOf(range);
                ofReference.add(start, start + range.length());
            }
        }
        return ofReference;
    }

    private static long[] bounds(List<Ranges.Range> ranges) {
        return Spans.collect(sink -> ranges.forEach(range -> sink.accept(range.start(), range.end())));
    }

    /** Of the consensus of some reads: a text with the reference's contigs, which has a base only where that has one. */
    public static AlignedGenome ofConsensus(
            String name, PackedText consensus, GenomeStats.Reads reads, PackedText reference) {
        ContigRange whole = ContigRange.whole(consensus);
        LongStream.Builder differences = LongStream.builder();
        whole.forEachBaseRun((start, end) -> {
            for (long position = start; position < end; position++) {
                if (consensus.base(position) != reference.base(position)) {
                    differences.add((position << 2) | consensus.base(position));
                }
            }
        });
        long[] snps = differences.build().toArray();
        long[] covered = Spans.collect(whole::forEachBaseRun);
        long bases = consensus.countBases();
        int contigs = consensus.contigs().count();
        GenomeStats stats = new GenomeStats(
                name,
                contigs,
                consensus.length() - contigs,
                bases,
                bases,
                bases - snps.length,
                bases,
                0,
                Optional.of(reads));
        return new AlignedGenome(
                stats, covered, covered, new long[0], snps, GenomeLetters.of(whole, inPlace(consensus)));
    }

    /** Of a genome whose own letters are lost. The reference's stand in for them, with its SNPs and only in its ranges. */
    public static AlignedGenome ofDifferences(GenomeStats stats, long[] covered, long[] snps, PackedText reference) {
        try (TextBuilder builder = new TextBuilder();
                Spans ranges = new Spans(covered)) {
            builder.startGenome(stats.name());
            int[] nextSnp = {0};
            Contigs contigs = reference.contigs();
            for (int contig = 0; contig < contigs.count(); contig++) {
                long first = contigs.start(contig);
                byte[] letters = new byte[Math.toIntExact(contigs.length(contig))];
                Arrays.fill(letters, (byte) 'N');
                ranges.forEachIn(first, contigs.end(contig), (start, end) -> {
                    reference.copyLetters(start, (int) (end - start), letters, (int) (start - first));
                    for (; nextSnp[0] < snps.length && snps[nextSnp[0]] >>> 2 < end; nextSnp[0]++) {
                        letters[(int) ((snps[nextSnp[0]] >>> 2) - first)] = Bases.letter((int) (snps[nextSnp[0]] & 3));
                    }
                });
                builder.append(letters, 0, letters.length);
                builder.endContig(contigs.name(contig));
            }
            try (PackedText text = builder.build()) {
                GenomeLetters letters = GenomeLetters.of(ContigRange.whole(text), inPlace(text));
                return new AlignedGenome(stats, covered, covered, new long[0], snps, letters);
            }
        }
    }

    /** The one block of a text that has the reference's positions. */
    private static List<GenomeLetters.Block> inPlace(PackedText text) {
        return List.of(new GenomeLetters.Block(0, 0, text.length(), false));
    }

    @Override
    public void close() {
        letters.close();
    }
}
