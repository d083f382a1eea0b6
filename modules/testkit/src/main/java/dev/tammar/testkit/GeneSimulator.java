package dev.tammar.testkit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Simulates genes along a contig, and RNA-seq read pairs from them with their true alignments.
 *
 * <p>The contig is not changed: each intron starts at a GT and ends at an AG that it already has, on the gene's strand.
 * A gene has two transcripts, of which the second skips one exon. First reads are antisense, as in a dUTP library.
 */
public final class GeneSimulator {
    /** A transcript. {@code bounds} has the 0-based start and exclusive end of each exon, in ascending order. */
    public record Isoform(String name, String gene, boolean isReverse, List<Integer> bounds) {
        /** Returns the contig positions of the transcript's bases, in ascending order. */
        int[] positions() {
            return IntStream.range(0, bounds.size() / 2)
                    .flatMap(exon -> IntStream.range(bounds.get(2 * exon), bounds.get(2 * exon + 1)))
                    .toArray();
        }
    }

    /**
     * A simulated read with its true alignment.
     *
     * @param start the 0-based start of the alignment on the contig
     * @param shortestEnd the number of the read's bases in its first or its last exon, whichever is smaller
     */
    public record RnaRead(String bases, int start, String cigar, boolean isReverse, int shortestEnd) {}

    public record RnaPair(RnaRead first, RnaRead second, Isoform isoform) {}

    private final String contig;
    private final SplittableRandom random;
    private final List<Isoform> isoforms = new ArrayList<>();

    /** Places genes along {@code contig}, with introns of about one to two times {@code intronLength} bases. */
    public GeneSimulator(String contig, int intronLength, long seed) {
        this.contig = contig;
        random = new SplittableRandom(seed);
        for (int start = 100; start + 10 * intronLength + 3000 < contig.length(); ) {
            start = addGene(start, intronLength) + 200;
        }
    }

    /** Adds a gene and its two transcripts at {@code start}, and returns the position at which the gene ends. */
    private int addGene(int start, int intronLength) {
        boolean isReverse = random.nextBoolean();
        List<Integer> bounds = new ArrayList<>(List.of(start));
        for (int introns = random.nextInt(2, 5); introns > 0; introns--) {
            int intronStart = contig.indexOf(isReverse ? "CT" : "GT", bounds.getLast() + random.nextInt(40, 200));
            int intronEnd = contig.indexOf(
                            isReverse ? "AC" : "AG", intronStart + random.nextInt(intronLength, 2 * intronLength))
                    + 2;
            bounds.addAll(List.of(intronStart, intronEnd));
        }
        bounds.add(bounds.getLast() + random.nextInt(250, 400));
        String gene = "gene" + (isoforms.size() / 2 + 1);
        isoforms.add(new Isoform(gene + ".1", gene, isReverse, List.copyOf(bounds)));
        bounds.subList(2, 4).clear();
        isoforms.add(new Isoform(gene + ".2", gene, isReverse, List.copyOf(bounds)));
        return bounds.getLast();
    }

    public List<Isoform> isoforms() {
        return List.copyOf(isoforms);
    }

    /** Returns the spliced sequence of an isoform, from 5' to 3'. */
    public String sequence(Isoform isoform) {
        String bases = spell(isoform.positions());
        return isoform.isReverse ? Dna.reverseComplement(bases) : bases;
    }

    /** Returns a GTF file with the exons of all the isoforms. */
    public String gtf(String contigName) {
        StringBuilder text = new StringBuilder();
        for (Isoform isoform : isoforms) {
            for (int i = 0; i < isoform.bounds.size(); i += 2) {
                text.append("%s\tsimulated\texon\t%d\t%d\t.\t%s\t.\tgene_id \"%s\"; transcript_id \"%s\";\n"
                        .formatted(
                                contigName,
                                isoform.bounds.get(i) + 1,
                                isoform.bounds.get(i + 1),
                                isoform.isReverse ? "-" : "+",
                                isoform.gene,
                                isoform.name));
            }
        }
        return text.toString();
    }

    /**
     * Simulates {@code count} read pairs. Each read has {@code length} bases, at most 250, and each base is wrong with
     * probability {@code substitutions}.
     */
    public List<RnaPair> pairs(int count, int length, double substitutions) {
        return Stream.generate(() -> pair(length, substitutions)).limit(count).toList();
    }

    private RnaPair pair(int length, double substitutions) {
        Isoform isoform = isoforms.get(random.nextInt(isoforms.size()));
        int[] positions = isoform.positions();
        int size = Math.min(length + random.nextInt(200), positions.length);
        int from = random.nextInt(positions.length - size + 1);
        RnaRead left = read(Arrays.copyOfRange(positions, from, from + length), false, substitutions);
        RnaRead right = read(Arrays.copyOfRange(positions, from + size - length, from + size), true, substitutions);
        return isoform.isReverse ? new RnaPair(left, right, isoform) : new RnaPair(right, left, isoform);
    }

    private RnaRead read(int[] positions, boolean isReverse, double substitutions) {
        StringBuilder cigar = new StringBuilder();
        int exonStart = 0;
        int firstExon = positions.length;
        for (int i = 1; i < positions.length; i++) {
            if (positions[i] > positions[i - 1] + 1) {
                cigar.append(i - exonStart)
                        .append('M')
                        .append(positions[i] - positions[i - 1] - 1)
                        .append('N');
                firstExon = Math.min(firstExon, i);
                exonStart = i;
            }
        }
        cigar.append(positions.length - exonStart).append('M');
        char[] bases = spell(positions).toCharArray();
        for (int i = 0; i < bases.length; i++) {
            if (random.nextDouble() < substitutions) {
                bases[i] = "ACGT".replace(String.valueOf(bases[i]), "").charAt(random.nextInt(3));
            }
        }
        String forward = new String(bases);
        return new RnaRead(
                isReverse ? Dna.reverseComplement(forward) : forward,
                positions[0],
                cigar.toString(),
                isReverse,
                Math.min(firstExon, positions.length - exonStart));
    }

    private String spell(int[] positions) {
        StringBuilder bases = new StringBuilder();
        Arrays.stream(positions).forEach(position -> bases.append(contig.charAt(position)));
        return bases.toString();
    }

    /**
     * Returns FASTQ text with the first reads of the pairs if {@code mate} is 0, or the second reads if it is 1. The
     * reads are named {@code rna1}, {@code rna2} and so on.
     */
    public static String fastq(List<RnaPair> pairs, int mate) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < pairs.size(); i++) {
            String bases = (mate == 0 ? pairs.get(i).first : pairs.get(i).second).bases;
            text.append("@rna%d\n%s\n+\n%s\n".formatted(i + 1, bases, "F".repeat(bases.length())));
        }
        return text.toString();
    }
}
