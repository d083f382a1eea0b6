package dev.tammar.testkit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Writes {@code test-genomes/outbreak}, the simulated isolates of the manual's walk-throughs. The one argument is the
 * folder {@code test-genomes}, whose README describes them.
 */
final class ExampleOutbreak {
    private static final int LENGTH = 40_000;
    private static final int PAIRS = 2700;

    /** Planted SNPs are at least this many bases from the ends of the contigs, where read coverage is low. */
    private static final int MARGIN = 500;

    private static final int CONTIG_LENGTH = 10_000;
    private static final int IMPORT_START = 24_000;
    private static final int IMPORT_LENGTH = 600;

    private final SplittableRandom random = new SplittableRandom(1);
    private final StringBuilder planted = new StringBuilder("isolate\tposition\treference\tallele\n");
    private final Path folder;
    private final String reference;

    private ExampleOutbreak(Path genomes) throws IOException {
        List<String> lines = Files.readAllLines(genomes.resolve("pylori-G27.fa"));
        reference = String.join("", lines.subList(1, lines.size())).substring(0, LENGTH);
        folder = genomes.resolve("outbreak");
    }

    static void main(String[] arguments) throws IOException {
        new ExampleOutbreak(Path.of(arguments[0])).write();
    }

    private void write() {
        String strainA = mutate(reference, 14);
        String strainB = mutate(reference, 20);
        String a1 = mutate(strainA, 1);
        String a2 = mutate(a1, 2);
        String b1 = mutate(strainB, 1);

        writeDraft("A1", a1);
        writeDraft("A2", a2);
        writeDraft("A3", mutate(strainA, 3));
        writeDraft("A4", withImport(mutate(a2, 1)));
        writeDraft("B1", b1);
        writeDraft("B2", mutate(strainB, 2));
        writeDraft("C1", mutate(reference, 35));
        writeDraft("D1", mutate(strainB, 4).substring(0, LENGTH * 6 / 10));
        writeReads("A1", a1);
        writeReads("B1", b1);
        writeReads("new", mutate(b1, 2));
        Inputs.write(folder.resolve("reference.fa"), ">chromosome\n" + reference.replaceAll("(.{60})", "$1\n") + "\n");
        Inputs.write(folder.resolve("planted.tsv"), planted.toString());
    }

    private String mutate(String parent, int snps) {
        StringBuilder child = new StringBuilder(parent);
        for (int snp = 0; snp < snps; snp++) {
            int contigStart = CONTIG_LENGTH * random.nextInt(LENGTH / CONTIG_LENGTH);
            int site = contigStart + random.nextInt(MARGIN, CONTIG_LENGTH - MARGIN);
            child.setCharAt(site, Dna.otherBase(parent.charAt(site), random));
        }
        return child.toString();
    }

    /** Simulates a recombination, by changing 5% of the bases in one region of the genome. */
    private String withImport(String genome) {
        int end = IMPORT_START + IMPORT_LENGTH;
        return genome.substring(0, IMPORT_START)
                + new Evolution(1).diverge(genome.substring(IMPORT_START, end), 0.05, 0, 1)
                + genome.substring(end);
    }

    /** Writes an isolate's draft assembly: its genome cut into contigs, each on a random strand. */
    private void writeDraft(String isolate, String genome) {
        List<String> contigs = new ArrayList<>();
        for (int start = 0; start < genome.length(); start += CONTIG_LENGTH) {
            String contig = genome.substring(start, Math.min(start + CONTIG_LENGTH, genome.length()));
            contigs.add(random.nextBoolean() ? contig : Dna.reverseComplement(contig));
        }
        Inputs.write(folder.resolve("assemblies/" + isolate + ".fa.gz"), Inputs.fasta(contigs));
    }

    private void writeReads(String isolate, String genome) {
        List<ReadSimulator.Pair> pairs = ExampleReads.simulate(genome, random.nextLong(), PAIRS);
        ExampleReads.write(folder.resolve("reads"), isolate, pairs, "sim");
        IntStream.range(0, LENGTH)
                .filter(site -> genome.charAt(site) != reference.charAt(site))
                .forEach(site -> planted.append(
                        "%s\t%d\t%c\t%c\n".formatted(isolate, site + 1, reference.charAt(site), genome.charAt(site))));
    }
}
