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
 * What one genome's alignment to the reference shows, before it is compared with other genomes.
 * {@code core --step align} stores this in its part file. Each array of ranges lists start, end, start, end and so on,
 * as ascending reference positions.
 *
 * @param covered the ranges in which the genome has a base; the core genome is computed from these
 * @param called the parts of {@code covered} that are reliable enough to call SNPs in
 * @param onShortContigs the ranges on short contigs, whose calls are erased at sites that {@link WordCheck} doubts
 * @param snps each SNP as its position shifted left by two bits, with the genome's base in the low bits
 */
@SuppressWarnings("ArrayRecordComponent") // Instances are never compared.
public record AlignedGenome(
        GenomeStats stats, long[] covered, long[] called, long[] onShortContigs, long[] snps, GenomeLetters letters)
        implements AutoCloseable {
    /** Describes the reference as a genome of the set. It covers all its own bases and has no SNPs. */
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

    /** Describes an assembly, given its alignments to the reference. */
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
        Ranges untrusted = alignedOutside(trust.trusted(alignments, stats.aligned()), blocks);
        List<Ranges.Range> called = new ArrayList<>();
        for (int i = 0; i < covered.length; i += 2) {
            called.addAll(untrusted.missingFrom(covered[i], covered[i + 1]));
        }
        long[] onShortContigs =
                bounds(alignedOutside(trust.longContigs(), blocks).list());
        return new AlignedGenome(
                stats, covered, bounds(called), onShortContigs, snps, GenomeLetters.of(genome, blocks));
    }

    /** Returns the reference positions that are aligned to genome positions outside {@code ofGenome}. */
    private static Ranges alignedOutside(Ranges ofGenome, List<GenomeLetters.Block> blocks) {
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

    /**
     * Describes a sample by the consensus of its reads. {@code consensus} has the reference's coordinates, with N where
     * there is no call.
     */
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

    /**
     * Describes a genome from an old part file, which lacks its sequence. The sequence is approximated by applying the
     * SNPs to the reference, with N outside the covered ranges.
     */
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

    /** Returns the alignment of a text that already has the reference's coordinates: one gapless block. */
    private static List<GenomeLetters.Block> inPlace(PackedText text) {
        return List.of(new GenomeLetters.Block(0, 0, text.length(), false));
    }

    @Override
    public void close() {
        letters.close();
    }
}
