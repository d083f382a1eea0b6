package dev.tammar.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.testkit.Dna;
import dev.tammar.testkit.Evolution;
import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.SequenceBuilder;
import htsjdk.samtools.SAMRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests spliced mapping at the limits of contigs, exons and positions. */
class AwkwardGenesTest {
    @TempDir
    Path folder;

    private Path file(String name) {
        return folder.resolve(name);
    }

    /** Exons and introns of a few bases, at the very ends of small, repetitive and circular contigs with Ns. */
    @ParameterizedTest
    @ValueSource(strings = {"-t 1", "--circular all --eqx", "-A 3 -B 5 -O 2 -L 0 --n-penalty 1 -T 10", "-L 1000 -P"})
    void awkwardGenesGiveRecordsThatRebuildTheirReads(String options) {
        SplittableRandom random = new SplittableRandom(options.hashCode());
        StringBuilder genes = new StringBuilder();
        List<String> contigs = new ArrayList<>();
        List<String> fragments = new ArrayList<>();
        for (int contig = 0; contig < 12; contig++) {
            String bases = new SequenceBuilder(contig % 8)
                    .random(60 + 200 * (contig % 4))
                    .repeat("GTAG", contig)
                    .append("N".repeat(contig % 3))
                    .random(100 * contig + 1)
                    .build();
            contigs.add(bases);
            for (int transcript = 0; transcript < 6; transcript++) {
                StringBuilder spliced = new StringBuilder();
                char strand = "+-.".charAt(transcript % 3);
                for (int start = transcript * random.nextInt(9); start < bases.length(); ) {
                    int end = Math.min(start + random.nextInt(1, random.nextBoolean() ? 8 : 90), bases.length());
                    spliced.append(bases, start, end);
                    if (transcript < 4) {
                        genes.append("c%d\tx\texon\t%d\t%d\t.\t%c\t.\tgene_id \"g%1$d\"; transcript_id \"t%1$d.%d\";\n"
                                .formatted(contig, start + 1, end, strand, transcript));
                    }
                    start = end + random.nextInt(1, random.nextBoolean() ? 4 : 120);
                }
                String molecule = "ACGTAC"
                        + new Evolution(random.nextLong()).diverge(spliced.toString(), 0.01, 0.005, 3) + "AAAA";
                random.ints(12, 0, molecule.length())
                        .forEach(start ->
                                fragments.add(molecule.substring(start / 2, Math.min(start + 120, molecule.length()))));
            }
        }
        Path fasta = Inputs.write(file("genome.fa"), Inputs.fasta(contigs));
        UnaryOperator<String> read = fragment -> fragment.substring(0, Math.min(fragment.length(), 90));
        Path firsts = Inputs.write(
                file("1.fa"), Inputs.fasta(fragments.stream().map(read).toList()));
        Path seconds = Inputs.write(
                file("2.fa"),
                Inputs.fasta(
                        fragments.stream().map(Dna::reverseComplement).map(read).toList()));

        Cli.ok(
                List.of("map", fasta, firsts, seconds, "--gtf", Inputs.write(file("genes.gtf"), genes.toString())),
                List.of(options.split(" ", -1)),
                List.of("-o", file("out.sam"), "--junctions", file("SJ.tab")),
                List.of("--transcriptome", file("transcripts.sam"), "--transcript-fasta", file("transcripts.fa")));

        Alignments.assertCalmdAgrees(file("out.sam"), fasta);
        Alignments.assertCalmdAgrees(file("transcripts.sam"), file("transcripts.fa"));
        List<SAMRecord> records = Alignments.read(file("out.sam"));
        assertTrue(records.stream()
                        .filter(record -> record.getCigarString().contains("N"))
                        .count()
                > 500);
        records.forEach(record -> assertTrue(
                record.getReadUnmappedFlag()
                        || record.getCigarString().matches("(\\d+S)?(\\d+[M=X]|\\d+[M=X]\\d+[IDN])*\\d+[M=X](\\d+S)?")
                        || !record.getCigarString().contains("N"),
                record.getSAMString()));
    }

    @Test
    void splicesPastTwoBillionPositions() throws IOException {
        String rows = "last\tx\texon\t%d\t%d\t.\t+\t.\tgene_id \"g\"; transcript_id \"t\";\n";
        Path genes = Inputs.write(file("huge.gtf"), rows.formatted(101, 300) + rows.formatted(1001, 1200));
        String read = HugeGenome.LAST.substring(240, 300) + HugeGenome.LAST.substring(1000, 1040);

        String sam = Cli.output(
                List.of("map", HugeGenome.index(), Inputs.write(file("huge.fa"), ">r\n" + read + "\n"), "--gtf", genes),
                List.of("--junctions", file("huge.tab"), "--counts", file("huge.tsv")));

        assertTrue(sam.contains("\tlast\t241\t60\t60M700N40M\t"), sam);
        assertTrue(Files.readAllLines(file("huge.tab")).getFirst().startsWith("last\t301\t1000\t1\t"));
        assertEquals("g\t1\t1\t0", Files.readAllLines(file("huge.tsv")).getLast());
    }
}
