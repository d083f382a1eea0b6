package dev.tammar.compare.internal.job.markers;

import dev.tammar.compare.internal.job.Genome;
import dev.tammar.compare.internal.job.Genomes;
import dev.tammar.core.TammarException;
import dev.tammar.core.internal.text.ContigRange;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.core.internal.text.PackedText;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Detects a FASTA whose records are whole copies of one genome, as in a download of many viruses, and rejects it. If
 * they were taken for contigs, every base would be a repeat.
 *
 * <p>Idea: sample the same k-mers from each of the longest records. Two records are copies if they have similar lengths
 * and share many sampled k-mers. A draft's repeated contigs and a plasmid that is there twice also look like copies, so
 * a file is rejected only if copies make up most of it.
 *
 * <p>Cost: one pass over the records that have another of similar length.
 */
public final class WholeCopies {
    public static final String BY_CONTIG = "add --by-contig to make each record a genome";

    private static final int KMER = 21;
    private static final int RECORDS_COMPARED = 64;
    private static final int SAMPLES_OF_LONGEST = 1000;
    private static final int LEAST_SAMPLES = 20;
    private static final double LEAST_LENGTH_RATIO = 0.8;

    /**
     * The fraction of sampled k-mers that two records must share to be copies. It corresponds to about 94% identity.
     */
    private static final double LEAST_SHARED = 0.3;

    private static final double LEAST_SHARE_OF_BASES = 2.0 / 3;

    private WholeCopies() {}

    /** Returns a view of {@code genomes} that calls {@link #refuse(Genome)} on each genome as it is read. */
    public static Genomes refusedIn(Genomes genomes) {
        return new Genomes(
                genomes.files(),
                (work, file) -> genomes.reader()
                        .accept(
                                genome -> {
                                    refuse(genome);
                                    work.accept(genome);
                                },
                                file));
    }

    /** Throws if the genome's records are clearly whole copies of one genome, rather than its contigs. */
    public static void refuse(Genome genome) {
        refuse(genome, BY_CONTIG);
    }

    /** Like {@link #refuse(Genome)}, with {@code cure} as the advice that ends the error message. */
    public static void refuse(Genome genome, String cure) {
        ContigRange letters = genome.letters();
        Contigs contigs = letters.text().contigs();
        List<Integer> longest = IntStream.range(letters.firstContig(), letters.endContig())
                .boxed()
                .sorted(Comparator.comparingLong(contig -> -contigs.length(contig)))
                .limit(RECORDS_COMPARED)
                .toList();
        List<Integer> copies = copiesAmong(longest, letters.text());
        if (!copies.isEmpty() && bases(copies, contigs) >= LEAST_SHARE_OF_BASES * bases(longest, contigs)) {
            throw new TammarException(genome.name() + ": its records, such as " + contigs.name(copies.get(0)) + " and "
                    + contigs.name(copies.get(1)) + ", are whole copies of one genome, and not its contigs; " + cure);
        }
    }

    private static long bases(List<Integer> records, Contigs contigs) {
        return records.stream().mapToLong(contigs::length).sum();
    }

    /**
     * Returns those of {@code records}, given longest first, that are a copy of another. The first two returned are
     * copies of each other.
     */
    private static List<Integer> copiesAmong(List<Integer> records, PackedText text) {
        Contigs contigs = text.contigs();
        Set<Integer> copies = new LinkedHashSet<>();
        Map<Integer, Set<Long>> samples = new HashMap<>();
        Function<Integer, Set<Long>> sampler =
                contig -> sample(text, contig, Math.max(1, contigs.length(records.getFirst()) / SAMPLES_OF_LONGEST));
        for (int later = 1; later < records.size(); later++) {
            int shorter = records.get(later);
            for (int longer : records.subList(0, later)) {
                if (contigs.length(shorter) >= LEAST_LENGTH_RATIO * contigs.length(longer)
                        && areAlike(
                                samples.computeIfAbsent(longer, sampler), samples.computeIfAbsent(shorter, sampler))) {
                    copies.addAll(List.of(longer, shorter));
                    break;
                }
            }
        }
        return List.copyOf(copies);
    }

    private static boolean areAlike(Set<Long> first, Set<Long> second) {
        int fewer = Math.min(first.size(), second.size());
        return fewer >= LEAST_SAMPLES && first.stream().filter(second::contains).count() >= LEAST_SHARED * fewer;
    }

    /**
     * Samples about one in {@code sparseness} of a record's k-mers by their hash, so that the same ones are picked in
     * any record and on either strand.
     */
    private static Set<Long> sample(PackedText text, int contig, long sparseness) {
        Set<Long> sample = new HashSet<>();
        long highestHash = Long.MAX_VALUE / sparseness;
        new ContigRange(text, contig, contig + 1).forEachBaseRun((start, end) -> {
            long forward = 0;
            long reverse = 0;
            for (long position = start; position < end; position++) {
                long base = text.base(position);
                forward = ((forward << 2) | base) & ((1L << (2 * KMER)) - 1);
                reverse = (reverse >>> 2) | ((3 - base) << (2 * KMER - 2));
                long hash = (Math.min(forward, reverse) * 0x9E37_79B9_7F4A_7C15L) >>> 1;
                if (hash <= highestHash && position - start >= KMER - 1) {
                    sample.add(hash);
                }
            }
        });
        return sample;
    }
}
