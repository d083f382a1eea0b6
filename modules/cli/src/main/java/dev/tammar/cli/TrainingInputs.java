package dev.tammar.cli;

import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.zip.GZIPOutputStream;

/**
 * Generates a synthetic genome and reads for {@link Training}.
 *
 * <p>The JIT compiler discards its code when it meets a branch that the training never took. So the genome has repeat
 * families, tandem repeats, duplications and gaps, and the reads have errors, indels, adapters, poor tails, chimeras
 * and contamination.
 */
final class TrainingInputs {
    private static final int CONTIGS = 6;
    private static final int CONTIG_LENGTH = 500_000;
    private static final int PAIRS = 20_000;
    private static final int LONG_READS = 250;
    private static final int GUIDES = 400;
    private static final int PROBES = 4000;
    private static final int[] READ_LENGTHS = {150, 150, 150, 150, 151, 100, 100, 76, 250, 36};

    private final SplittableRandom random = new SplittableRandom(1);
    private final StringBuilder genome = new StringBuilder();
    private final List<String> families = List.of(bases(300), bases(300), bases(2000));

    private TrainingInputs() {}

    /** Writes the genome {@code mosaic.fa}, and reads and queries for it, into the working folder. */
    static void write() throws IOException {
        TrainingInputs inputs = new TrainingInputs();
        inputs.writeGenome();
        inputs.writeReads();
        inputs.writeQueries();
        inputs.writeLongReads("accurate.fq", 0.005);
        inputs.writeLongReads("noisy.fq", 0.12);
    }

    private void writeGenome() throws IOException {
        while (genome.length() < CONTIGS * CONTIG_LENGTH) {
            genome.append(bases(100 + random.nextInt(1500))).append(repeat());
        }
        try (Writer fasta = Files.newBufferedWriter(Path.of("mosaic.fa"))) {
            for (int start = 0; start < CONTIGS * CONTIG_LENGTH; start += 50) {
                fasta.write(start % CONTIG_LENGTH == 0 ? ">chr" + start / CONTIG_LENGTH + "\n" : "");
                fasta.append(genome, start, start + 50).append('\n');
            }
        }
    }

    private String repeat() {
        int kind = random.nextInt(100);
        if (kind < 75) {
            String family = families.get(kind < 65 ? 0 : kind < 70 ? 1 : 2);
            return onEitherStrand(mutated(family, random.nextDouble(0.15)));
        }
        if (kind < 97) {
            return mutated(bases(1 + random.nextInt(kind < 95 ? 4 : 170)).repeat(10 + random.nextInt(30)), 0.02);
        }
        return kind < 99 ? mutated(piece(Math.min(genome.length(), 4000)), 0.002) : "N".repeat(1 + random.nextInt(99));
    }

    private void writeReads() throws IOException {
        try (Writer firsts = gzip("mosaic_1.fq.gz");
                Writer seconds = gzip("mosaic_2.fq.gz")) {
            for (int pair = 0; pair < PAIRS; pair++) {
                String fragment = onEitherStrand(fragment());
                int length = READ_LENGTHS[random.nextInt(READ_LENGTHS.length)];
                firsts.write(record("pair" + pair + "/1", fragment, length));
                seconds.write(record("pair" + pair + "/2 N:0:ACGT", reverseComplement(fragment), length));
            }
        }
    }

    private void writeQueries() throws IOException {
        try (Writer guides = Files.newBufferedWriter(Path.of("guides.fa"));
                Writer probes = gzip("probes.fq.gz")) {
            for (int guide = 0; guide < GUIDES; guide++) {
                guides.write(">guide" + guide + "\n" + piece(20).replace('N', 'A') + "\n");
            }
            for (int probe = 0; probe < PROBES; probe++) {
                probes.write(record("probe" + probe, onEitherStrand(piece(120).replace('N', 'A')), 100));
            }
        }
    }

    private void writeLongReads(String file, double errors) throws IOException {
        try (Writer reads = Files.newBufferedWriter(Path.of(file))) {
            for (int read = 0; read < LONG_READS; read++) {
                String letters = bases(random.nextInt(40))
                        + mutated(onEitherStrand(molecule()), errors * random.nextDouble(0.5, 2), 2);
                reads.write("@read" + read + "\n" + letters + "\n+\n" + "5".repeat(letters.length()) + "\n");
            }
        }
    }

    /**
     * Returns the sequence of one long read before errors are added. Half of them get a noisy stretch, a long indel, an
     * inversion, or a part from elsewhere.
     */
    private String molecule() {
        String whole = piece(1000 + random.nextInt(15_000));
        String left = whole.substring(0, whole.length() / 2);
        String middle = whole.substring(left.length(), left.length() + random.nextInt(400));
        String right = whole.substring(left.length() + middle.length());
        return switch (random.nextInt(12)) {
            case 0 -> left + mutated(middle, 0.5, 2) + right;
            case 1 -> left + right;
            case 2 -> left + middle + middle + repeat() + right;
            case 3 -> left + reverseComplement(middle) + right;
            case 4 -> left + piece(2000);
            case 5 -> repeat() + bases(1000);
            default -> whole;
        };
    }

    private String fragment() {
        return switch (random.nextInt(100)) {
            case 0 -> bases(400);
            case 1 -> piece(60 + random.nextInt(60)) + piece(300);
            case 2, 3, 4, 5 -> piece(random.nextInt(150));
            case 6 -> piece(random.nextInt(150)) + "G".repeat(300);
            case 7 -> bases(100) + repeat() + bases(200);
            default -> piece(Math.max((int) random.nextGaussian(400, 60), 1));
        };
    }

    /**
     * Returns a FASTQ record that reads the fragment from its start. Past the end of a short fragment it has an adapter
     * and then poly-G, as on a two-colour sequencer.
     */
    private String record(String name, String fragment, int length) {
        String read = mutated(fragment, random.nextInt(8) == 0 ? 0.03 : 0.007);
        read = (read + bases(60) + "A".repeat(10) + "G".repeat(length)).substring(0, length);
        int badTail = random.nextInt(20) == 0 ? random.nextInt(length) : length;
        StringBuilder qualities = new StringBuilder();
        while (qualities.length() < length) {
            boolean isBad = random.nextInt(qualities.length() < badTail ? 50 : 2) == 0;
            qualities.append((char) (isBad ? random.nextInt('#', '0') : random.nextInt('0', 'K')));
        }

        return "@" + name + "\n" + read + "\n+\n" + qualities.substring(0, length) + "\n";
    }

    private String piece(int length) {
        int start = random.nextInt(genome.length() - length + 1);
        return genome.substring(start, start + length);
    }

    private String bases(int length) {
        char[] bases = new char[length];
        for (int i = 0; i < length; i++) {
            bases[i] = "AAACCGGTTT".charAt(random.nextInt(10));
        }
        return new String(bases);
    }

    private String mutated(String original, double rate) {
        return mutated(original, rate, 10);
    }

    /**
     * Returns a copy with random changes at {@code rate} per base, of which one in {@code changesPerIndel} is an indel.
     */
    private String mutated(String original, double rate, int changesPerIndel) {
        StringBuilder copy = new StringBuilder(original);
        for (int at = stepAt(rate); at < copy.length(); at += 1 + stepAt(rate)) {
            boolean isIndel = random.nextInt(changesPerIndel) == 0;
            copy.replace(at, at + (isIndel ? random.nextInt(5) : 1), bases(isIndel ? random.nextInt(5) : 1));
        }
        return copy.toString();
    }

    private int stepAt(double rate) {
        return (int) Math.min(random.nextExponential() / rate, CONTIG_LENGTH);
    }

    private String onEitherStrand(String letters) {
        return random.nextBoolean() ? letters : reverseComplement(letters);
    }

    private static String reverseComplement(String letters) {
        char[] result = new char[letters.length()];
        for (int i = 0; i < result.length; i++) {
            result[result.length - 1 - i] = "TGCAN".charAt("ACGTN".indexOf(letters.charAt(i)));
        }
        return new String(result);
    }

    private static Writer gzip(String name) throws IOException {
        return new OutputStreamWriter(
                new GZIPOutputStream(Files.newOutputStream(Path.of(name))), StandardCharsets.US_ASCII);
    }
}
