package dev.tammar.cli;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.testkit.Dna;
import dev.tammar.testkit.Evolution;
import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.Peers;
import dev.tammar.testkit.SequenceBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code align}, on genomes whose history is known. */
class AlignTest {
    private static final Pattern CS = Pattern.compile(":\\d+|\\*[a-z]{2}|[+-][a-z]+");
    private static final Pattern CIGAR = Pattern.compile("(\\d+)([MID])");

    @TempDir
    Path folder;

    private Path fasta(String name, List<String> contigs) {
        return Inputs.write(
                folder.resolve(name + ".fa"),
                IntStream.range(0, contigs.size())
                        .mapToObj(i -> ">" + name + i + "\n" + contigs.get(i) + "\n")
                        .collect(Collectors.joining()));
    }

    private static String read(Path file) {
        return assertDoesNotThrow(() -> Files.readString(file));
    }

    private static String random(long seed, int length) {
        return new SequenceBuilder(seed).random(length).build();
    }

    /** Two contigs with a repeat in each, letters that are no bases, and runs in which a gap can slide. */
    private static List<String> reference(long seed) {
        return IntStream.range(0, 2)
                .mapToObj(contig -> new SequenceBuilder(2 * seed + contig)
                        .random(6000)
                        .append(random(-seed - 1, 700))
                        .random(2000)
                        .append("NNNNNR")
                        .random(2000, "AAAC")
                        .repeat("CA", 20)
                        .random(3000)
                        .build())
                .toList();
    }

    private static List<String> draft(long seed, List<String> reference) {
        SplittableRandom random = new SplittableRandom(seed);
        double rate = 0.1 * random.nextDouble();
        String all = new Evolution(seed).diverge(String.join("", reference), rate, rate / 8, 12);
        List<String> contigs = new ArrayList<>();
        for (int from = 0, to; from < all.length(); from = to) {
            to = Math.min(all.length(), from + 200 + random.nextInt(9000));
            contigs.add(
                    random.nextBoolean() ? all.substring(from, to) : Dna.reverseComplement(all.substring(from, to)));
        }
        Collections.shuffle(contigs, random);
        return contigs;
    }

    private static List<String[]> rows(String text) {
        return text.lines()
                .filter(line -> !line.startsWith("#") && !line.startsWith("@"))
                .map(line -> line.split("\t", -1))
                .toList();
    }

    /** The letters of the locus whose name is in this cell of a PAF row. */
    private static String letters(List<String> contigs, String[] row, int cell) {
        String letters = contigs.get(Integer.parseInt(row[cell].substring(1)))
                .substring(Integer.parseInt(row[cell + 2]), Integer.parseInt(row[cell + 3]));
        return cell == 0 && row[4].equals("-") ? Dna.reverseComplement(letters) : letters;
    }

    private static String tag(String[] row, String name) {
        return Arrays.stream(row)
                .filter(cell -> cell.startsWith(name + ":"))
                .findFirst()
                .orElseThrow()
                .substring(5);
    }

    private static double figure(String json, String key) {
        return Double.parseDouble(json.replaceFirst("(?s).*\"" + key + "\": ([^,\n]+).*", "$1"));
    }

    private String summary(Path reference, Path query) {
        return Cli.output("align", reference, query, "-o", folder.resolve("out.paf"), "--summary", "-");
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12})
    void csAndTheCigarRebuildTheQuery(long seed) {
        List<String> reference = reference(seed);
        List<String> query = draft(seed, reference);
        List<String> options = seed % 2 == 0 ? List.of("--all") : List.of();
        String paf = Cli.output("align", fasta("r", reference), fasta("q", query), options, "-t", 1);

        for (String[] row : rows(paf)) {
            assertEquals(
                    letters(query, row, 0).replaceAll("[^ACGT]", "N"),
                    rebuilt(letters(reference, row, 5).replaceAll("[^ACGT]", "N"), tag(row, "cs")));
            assertEquals(
                    tag(row, "NM"),
                    "" + differences(letters(reference, row, 5), letters(query, row, 0), tag(row, "cg")));
        }
        long aligned = rows(paf).stream()
                .mapToLong(row -> letters(query, row, 0).length())
                .sum();
        assertTrue(aligned > 0.97 * String.join("", query).length(), paf);
        assertEquals(seed % 2 == 0, paf.contains("tp:A:S"));
        assertEquals(paf, Cli.output("align", fasta("r", reference), fasta("q", query), options, "-t", 3));
    }

    /** A deletion over an ambiguity code, an insertion and an inversion, in a contig on the reverse strand. */
    private List<Path> withStructuralVariants() {
        String genome = random(1, 5200) + "Y" + random(2, 24_799);
        String query = genome.substring(0, 5000)
                + genome.substring(8000, 12_000)
                + random(3, 700)
                + genome.substring(12_000, 20_000)
                + Dna.reverseComplement(genome.substring(20_000, 22_000))
                + genome.substring(22_000);
        return List.of(fasta("r", List.of(genome)), fasta("q", List.of(Dna.reverseComplement(query))));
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

    @Test
    void eachBlockOfAChainLiftsTheReferenceToTheSameLetters() {
        List<Path> genomes = withStructuralVariants();
        Path file = folder.resolve("lift.chain");
        Cli.ok("align", genomes, "-o", file);
        List<String> letters = genomes.stream()
                .map(genome -> read(genome).lines().toList().get(1))
                .toList();

        long lifted = 0;
        for (String chain : read(file).split("\n\n", 0)) {
            String[] header = chain.lines().findFirst().orElseThrow().split(" ", -1);
            assertEquals(
                    List.of("chain", "r0", "30000", "+", "q0", "27700"),
                    List.of(header[0], header[2], header[3], header[4], header[7], header[8]));
            String query = header[9].equals("-") ? Dna.reverseComplement(letters.get(1)) : letters.get(1);
            int position = Integer.parseInt(header[5]);
            int offset = Integer.parseInt(header[10]);
            for (String line : chain.lines().skip(1).toList()) {
                int[] block = Arrays.stream((line + "\t0\t0").split("\t", -1))
                        .mapToInt(Integer::parseInt)
                        .toArray();
                assertEquals(
                        letters.get(0).substring(position, position + block[0]),
                        query.substring(offset, offset + block[0]));
                lifted += block[0];
                position += block[0] + block[1];
                offset += block[0] + block[2];
            }
            assertEquals(List.of(header[6], header[11]), List.of("" + position, "" + offset));
        }
        assertEquals(27_000, (double) lifted, 10);
    }

    private static String rebuilt(String reference, String cs) {
        StringBuilder query = new StringBuilder();
        int at = 0;
        for (String edit : CS.matcher(cs)
                .results()
                .map(found -> found.group().toUpperCase(Locale.ROOT))
                .toList()) {
            String rest = edit.substring(1);
            String same = edit.charAt(0) == ':' ? reference.substring(at, at + Integer.parseInt(rest)) : "";
            String gone = edit.charAt(0) == '*' ? rest.substring(0, 1) : edit.charAt(0) == '-' ? rest : same;
            assertTrue(reference.startsWith(gone, at), edit);
            at += gone.length();
            query.append(edit.charAt(0) == '*' ? rest.substring(1) : edit.charAt(0) == '+' ? rest : same);
        }
        assertEquals(reference.length(), at);
        return query.toString();
    }

    private static int differences(String reference, String query, String cigar) {
        int differences = 0;
        int x = 0;
        int y = 0;
        for (Matcher element = CIGAR.matcher(cigar); element.find(); ) {
            String operation = element.group(2);
            for (int i = Integer.parseInt(element.group(1)); i > 0; i--) {
                differences += operation.equals("M") && reference.charAt(x) == query.charAt(y) && query.charAt(y) != 'N'
                        ? 0
                        : 1;
                x += operation.equals("I") ? 0 : 1;
                y += operation.equals("D") ? 0 : 1;
            }
        }
        assertEquals(List.of(reference.length(), query.length()), List.of(x, y));
        return differences;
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
        // Only a gap that has another in its way may be further right than it could be alone.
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

    @Test
    void mummerAndSamtoolsReadTheFiles() {
        List<String> contigs = reference(20);
        Path reference = fasta("r", contigs);
        Path query = fasta(
                "q",
                Stream.concat(draft(20, contigs).stream(), Stream.of(random(9, 500)))
                        .toList());
        Path delta = folder.resolve("out.delta");
        Path bam = folder.resolve("out.bam");
        String summary = Cli.output("align", reference, query, "-o", delta, "--summary", "-");
        Path oldIndex = Inputs.write(folder.resolve("out.bam.bai"), "of an earlier BAM");
        Cli.ok("align", reference, query, "-o", bam);
        assertFalse(Files.exists(oldIndex));
        List<String[]> tsv = rows(Cli.output("align", reference, query, "--format", "tsv"));

        assertEquals(
                tsv.stream()
                        .skip(1)
                        .map(row -> String.join(" ", row[0], row[1], row[2], row[3], row[row[6].equals("+") ? 4 : 5]))
                        .sorted()
                        .toList(),
                rows(Peers.output("show-coords", "-HT", delta)).stream()
                        .map(row -> String.join(" ", row[7], row[0], row[1], row[8], row[2]))
                        .sorted()
                        .toList());
        Path filtered = Inputs.write(folder.resolve("one.delta"), Peers.output("delta-filter", "-1", delta));
        assertEquals(
                (long) figure(summary, "snps"),
                rows(Peers.output("show-snps", "-HT", filtered)).stream()
                        .filter(row -> (row[1] + row[2]).matches("[ACGT]{2}"))
                        .count());
        Peers.Result checked = Peers.run("samtools", "calmd", bam, reference);
        assertEquals("", checked.err());
        assertEquals(tsv.size(), rows(checked.out()).size());
        assertEquals("1\n", Peers.output("samtools", "view", "-cf4", bam));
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

    @ParameterizedTest
    @ValueSource(strings = {"", "\n", ">empty\n", ">other\nACGTTGCATGCATTTACGATCAGCATCGACTACGATCAGCTACGCGCATTACGAC\n"})
    void anEmptyOrUnrelatedQueryGivesAnEmptyResultAndSaysSo(String text) throws IOException {
        Path report = folder.resolve("report.html");
        Cli.Run run = Cli.ok(
                "align",
                fasta("r", reference(1)),
                Inputs.write(folder.resolve("q.fa"), text),
                "--report",
                report,
                "--plot",
                folder.resolve("plot.svg"));

        assertEquals("", run.out());
        assertTrue(run.err().contains("so the result is empty"), run.err());
        assertTrue(Files.readString(report).contains("No part of the query aligns"));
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

    @ParameterizedTest
    @ValueSource(strings = {"align", "matches --layout -l 40"})
    void thePlotOfADraftIsOneDiagonal(String command) throws IOException {
        List<String> finished = List.of(random(1, 60_000));
        Path plot = folder.resolve("plot.svg");
        Cli.ok(List.of(command.split(" ", -1)), fasta("r", finished), fasta("q", draft(3, finished)), "--plot", plot);

        // In pixels, which count down from the top.
        List<Double> diagonals = Pattern.compile("d=\"M(\\S+) (\\S+)l(\\S+) (\\S+)\"")
                .matcher(Files.readString(plot))
                .results()
                .flatMap(line -> {
                    double start = Double.parseDouble(line.group(1)) + Double.parseDouble(line.group(2));
                    return Stream.of(
                            start, start + Double.parseDouble(line.group(3)) + Double.parseDouble(line.group(4)));
                })
                .toList();
        assertTrue(diagonals.size() > 20);
        assertEquals(Collections.min(diagonals), Collections.max(diagonals), 10);
    }

    @Test
    void theReportsScriptRunsAndNamesStayText() {
        String name = "</script><img/src=x/onerror=document.title='run'>";
        String letters = random(1, 3000);
        Path query = Inputs.write(
                folder.resolve("q.fa"),
                ">" + name + "\n" + letters.substring(0, 1500) + Dna.reverseComplement(letters.substring(1500)) + "\n");
        Path report = folder.resolve("report.html");
        Cli.ok("align", fasta("r", List.of(letters)), "<b>q=" + query, "--report", report);

        String page = Browser.browse(report, "--dump-dom");

        assertTrue(page.contains("<div id=\"live\">")
                && page.contains("<canvas role=\"img\" aria-label=\"A dot plot of the alignments\" height=\"2000\""));
        assertTrue(page.contains("<title>&lt;b&gt;q against r</title>"));
        assertTrue(page.contains("<dd id=\"inversions\">1</dd>"));
        assertFalse(page.contains("<img src=\"x") || page.contains("<b>"));
    }

    @Test
    void aBadCallLeavesNoOutput() {
        Path reference = fasta("r", reference(1));
        Path reads = Inputs.write(folder.resolve("reads.fq"), "@a\nACGT\n+\nIIII\n");
        Path odd = Inputs.write(folder.resolve("odd.fa"), ">a@b\nACGT\n");
        Path out = folder.resolve("out.sam");

        Cli.assertFails(
                1, "two outputs would be written there", "align", reference, reference, "-o", out, "--vcf", out);
        Cli.assertFails(1, "assemble them first", "align", reference, reads, "-o", out);
        Cli.assertFails(1, "SAM forbids", "align", reference, odd, "-o", out, "--summary", folder.resolve("s.json"));
        Cli.assertFails(2, "give --plot too", "matches", reference, reference, "--layout");
        assertEquals(List.of("odd.fa", "r.fa", "reads.fq"), Cli.filesIn(folder));
    }

    @Test
    void mummerReadsADeltaOfFilesInAFolderWithABlank() {
        Path fasta = Inputs.write(folder.resolve("my project/a.fa"), Calls.GENOME);
        Cli.ok("align", fasta, fasta, "-o", folder.resolve("blank.delta"));
        assertEquals(
                2,
                Peers.output("show-coords", "-H", folder.resolve("blank.delta"))
                        .lines()
                        .count());
    }

    @Test
    void aNameThatVcfCannotHoldIsRefused() {
        Path fasta = Inputs.write(folder.resolve("comma.fa"), ">chr1,complete\n" + Calls.CONTIGS.getFirst() + "\n");
        Cli.assertFails(
                1,
                "chr1,complete",
                "align",
                fasta,
                fasta,
                "-o",
                folder.resolve("x.paf"),
                "--vcf",
                folder.resolve("x.vcf"));
        assertFalse(Files.exists(folder.resolve("x.vcf")) || Files.exists(folder.resolve("x.paf")));
    }
}
