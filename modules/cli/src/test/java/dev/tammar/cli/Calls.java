package dev.tammar.cli;

import dev.tammar.testkit.Dna;
import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.SequenceBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A command line for every argument of a command that takes a file, and small inputs on which each finds something.
 *
 * <p>In a command line, {@code {}} stands for the file under test, and a word with a dot is one of the files that this
 * class writes.
 */
final class Calls {
    private static final String REPEAT = new SequenceBuilder(1).random(60).build();
    private static final String ARM = new SequenceBuilder(2).random(15).build();

    static final List<String> CONTIGS = List.of(contig(3), contig(4));
    static final String GENOME = Inputs.fasta(CONTIGS);
    static final String READS = reads(0, false);

    private final Path folder;

    Calls(Path folder) {
        this.folder = folder;
        Inputs.write(folder.resolve("genome.fa"), GENOME);
        Inputs.write(folder.resolve("strain.fa"), strain(5));
        Inputs.write(folder.resolve("third.fa"), strain(6));
        Inputs.write(folder.resolve("stranger.fa"), ">s\n" + REPEAT + "\n");
        Inputs.write(folder.resolve("reads.fq"), READS);
        Inputs.write(folder.resolve("sample.fq"), READS + "@foreign\nGATTACAGATTACA\n+\n55555555555555\n");
        Inputs.write(
                folder.resolve("primers.csv"),
                "p," + REPEAT.substring(0, 20) + "," + Dna.reverseComplement(REPEAT.substring(40)) + "\n");
        Inputs.write(folder.resolve("mates.fq"), reads(120, true));
    }

    private static String contig(long seed) {
        return new SequenceBuilder(seed)
                .random(300)
                .append(REPEAT + "NNNR" + ARM + Dna.reverseComplement(ARM))
                .random(200)
                .build();
    }

    private static String strain(long seed) {
        return Inputs.fasta(CONTIGS.stream()
                .map(contig -> new SequenceBuilder(seed).mutated(contig, 6).build())
                .toList());
    }

    /**
     * Returns FASTQ with three reads from each contig. Their quality lines start with {@code @} or {@code +}, and one
     * read has Ns.
     */
    private static String reads(int shift, boolean reverse) {
        return IntStream.range(0, 6)
                .mapToObj(read -> {
                    int start = shift + 152 * (read / 2);
                    String bases = CONTIGS.get(read % 2).substring(start, start + 58);
                    return "@r*:|" + read + "\n" + (reverse ? Dna.reverseComplement(bases) : bases) + "\n+\n"
                            + "@+".charAt(read % 2) + "5I+".repeat(19) + "\n";
                })
                .collect(Collectors.joining());
    }

    /** Returns the command lines in which the file under test may be a FASTA file or an index. */
    static List<String> onReference() {
        return List.of(
                "export {} --sa",
                "export {} --fasta",
                "map {} reads.fq mates.fq",
                "map {} reads.fq mates.fq --preset rna",
                "deplete {} sample.fq",
                "search {} --queries reads.fq -k 2",
                "amplicons {} --primers primers.csv",
                "mappability {} -l 30 -k 1",
                "shared {} --by-contig",
                "align {} strain.fa --format tsv",
                "matches {} strain.fa",
                "repeats {} -l 30",
                "palindromes {} -l 20");
    }

    /** Returns the command lines in which the file under test may be a FASTA genome. */
    static List<String> onGenome() {
        Stream<String> others = Stream.of(
                "index {}",
                "search strain.fa {} --queries reads.fq -k 2",
                "amplicons {} strain.fa --primers primers.csv",
                "screen {} strain.fa --genes stranger.fa",
                "shared {} strain.fa",
                "shared strain.fa {}",
                "markers --targets {} strain.fa --neighbours stranger.fa",
                "shared strain.fa third.fa {} --in 2",
                "shared strain.fa third.fa --regions -l 10 --not {} --not-length 100",
                "matches strain.fa {}");
        return Stream.concat(onReference().stream(), others).toList();
    }

    /** Returns the command lines in which the file under test holds reads. */
    static List<String> onReads() {
        return List.of(
                "map genome.fa {}",
                "map genome.fa {} -p",
                "map genome.fa {} mates.fq",
                "map genome.fa mates.fq {}",
                "search genome.fa --queries {} -k 2 --format sam");
    }

    /** The calls that copy the file's reads, and so keep what SAM would change. */
    static List<String> onCopiedReads() {
        return List.of("deplete stranger.fa {}", "deplete stranger.fa {} -p", "deplete stranger.fa mates.fq {}");
    }

    List<String> words(String call, Path file) {
        return Arrays.stream(call.split(" ", -1))
                .map(word -> word.equals("{}")
                        ? file.toString()
                        : word.contains(".") ? folder.resolve(word).toString() : word)
                .toList();
    }

    /**
     * Runs a command line that must succeed. The returned output is the {@code -o} file without its {@code @PG} line;
     * for {@code index}, it is the indexed sequence.
     */
    Cli.Run run(String call, Path file, Object... options) throws IOException {
        Path out = folder.resolve("out");
        Cli.Run run = Cli.ok(words(call, file), List.of(options), "-o", out);
        String text = call.startsWith("index") ? Cli.output("export", out, "--fasta") : Files.readString(out);
        Files.delete(out);
        return new Cli.Run(run.exitCode(), text.replaceAll("(?m)^@PG.*\n", ""), run.err());
    }
}
