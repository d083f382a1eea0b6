package dev.tammar.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.testkit.Dna;
import dev.tammar.testkit.Evolution;
import dev.tammar.testkit.Peers;
import dev.tammar.testkit.SequenceBuilder;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The VCF and the summary of {@code align}, on genomes whose differences were planted. */
class AlignVariantsTest extends AlignCalls {
    private String summary(Path reference, Path query) {
        return Cli.output("align", reference, query, "-o", folder.resolve("out.paf"), "--summary", "-");
    }

    @Test
    void structuralVariantsAreInAValidVcfAndInTheSummary() {
        List<Path> genomes = withStructuralVariants();
        Path vcf = folder.resolve("calls.vcf");
        String summary = Cli.output("align", genomes, "-o", folder.resolve("out.paf"), "--vcf", vcf, "--summary", "-");
        List<String[]> calls =
                rows(Peers.output("bcftools", "norm", "--check-ref", "e", "-f", genomes.getFirst(), vcf));

        assertEquals(
                List.of("SVTYPE=DEL;SVLEN=-3000", "SVTYPE=INS;SVLEN=700"),
                calls.stream().limit(2).map(call -> call[7]).toList());
        assertEquals(
                List.of(3001, 701, "<INV>"),
                List.of(calls.get(0)[3].length(), calls.get(1)[4].length(), calls.get(2)[4]));
        assertEquals(20_000, Double.parseDouble(calls.get(2)[1]), 5);
        assertEquals(22_000, Double.parseDouble(calls.get(2)[7].replaceFirst(".*END=", "")), 5);
        assertEquals(
                List.of(3.0, 1.0, 1.0, 0.0, 1.0),
                List.of(
                        (double) calls.size(),
                        figure(summary, "insertions"),
                        figure(summary, "deletions"),
                        figure(summary, "indel_bases"),
                        figure(summary, "identity")));
        assertEquals(0.9, figure(summary, "ref_one_to_one"), 0.001);
        assertEquals(27_000 / 27_700.0, figure(summary, "query_one_to_one"), 0.001);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.001, 0.03, 0.1})
    void bcftoolsRebuildsTheQueryFromTheVcf(double rate) {
        String middle =
                new SequenceBuilder(1).random(30_000).random(10_000, "AAAAC").build();
        String changed = new Evolution(2).diverge(middle, rate, rate / 5, 10);
        Path reference = fasta("r", List.of(random(3, 99) + middle + random(4, 99)));
        String query = random(3, 99) + changed + random(4, 99);
        Path vcf = folder.resolve("q.vcf.gz");
        Cli.ok("align", reference, fasta("q", List.of(Dna.reverseComplement(query))), "--vcf", vcf);

        Peers.output("bcftools", "index", vcf);
        assertEquals(
                ">r0" + query,
                Peers.output("bcftools", "consensus", "-f", reference, "-s", "q", vcf)
                        .replace("\n", ""));
        // Nearly all indels must be left-aligned. The exceptions are those that another indel blocks.
        List<Integer> places = rows(Peers.output("bcftools", "view", "-H", vcf)).stream()
                .map(row -> Integer.parseInt(row[1]))
                .toList();
        List<Integer> left = rows(Peers.output("bcftools", "norm", "-f", reference, vcf)).stream()
                .map(row -> Integer.parseInt(row[1]))
                .toList();
        assertTrue(IntStream.range(0, places.size())
                        .filter(i -> !places.get(i).equals(left.get(i)))
                        .count()
                <= rate / 10 * places.size());
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.001, 0.1})
    void countsPlantedRearrangements(double rate) {
        List<String> parts =
                IntStream.range(0, 9).mapToObj(part -> random(part, 4000)).toList();
        Path reference = fasta("r", List.of(String.join("", parts.subList(0, 7)), parts.get(7) + parts.get(8)));
        String moved = parts.get(0)
                + Dna.reverseComplement(parts.get(1))
                + parts.get(2)
                + parts.get(4)
                + parts.get(3)
                + parts.get(5)
                + parts.get(8);
        Evolution evolution = new Evolution(1);
        Path query = fasta(
                "q",
                Stream.of(moved, Dna.reverseComplement(parts.get(7) + parts.get(6)))
                        .map(contig -> evolution.diverge(contig, rate, rate / 10, 5))
                        .toList());

        String summary = summary(reference, query);

        assertEquals(
                List.of(2.0, 3.0, 2.0),
                Stream.of("inversions", "relocations", "translocations")
                        .map(key -> figure(summary, key))
                        .toList());
        assertEquals(1, figure(summary, "ref_aligned"), 0.003);
        assertEquals(1 - 1.3 * rate, figure(summary, "identity"), 3 * Math.sqrt(3 * rate / 36_000));
    }

    @Test
    void theSummaryCountsWhatIsTooRepetitiveToAlign() {
        String unit = random(1, 24);
        StringBuilder reference = new StringBuilder();
        StringBuilder query = new StringBuilder();
        for (int copy = 0; copy < 1000; copy++) {
            reference.append(unit).append("N");
            query.append(unit).append(random(copy + 2, 6));
        }

        String summary = summary(fasta("r", List.of(reference.toString())), fasta("q", List.of(query.toString())));

        assertEquals(
                24_000,
                figure(summary, "repetitive_bases") + 0.8 * 30_000 * figure(summary, "query_aligned"),
                3000,
                summary);
    }
}
