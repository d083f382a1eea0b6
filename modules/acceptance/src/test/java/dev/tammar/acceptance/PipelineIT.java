package dev.tammar.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.testkit.Evolution;
import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.Peers;
import dev.tammar.testkit.ReadSimulator;
import dev.tammar.testkit.SequenceBuilder;
import dev.tammar.testkit.SimulatedRead;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tests {@code pipelines/run} in a fresh clone. A run takes many seconds, so each test checks several things. */
class PipelineIT {
    @TempDir
    Path folder;

    private final Path root = Clone.shared().root();
    private Nextflow nextflow;

    @BeforeEach
    void prepare() {
        nextflow = new Nextflow(root, folder);
    }

    @Test
    void bothWorkflowsGiveWhatPlainCallsDoAndResume() {
        nextflow.pipeline("-profile", "test").output();

        nextflow.assertTestResults();
        assertEquals(
                List.of("TAMMAR_MAP (pylori.L1+000001)", "TAMMAR_MAP (pylori.L1+000002)"),
                nextflow.namesOf("COMPLETED").stream()
                        .filter(name -> name.contains("pylori.L1+"))
                        .toList());
        assertSortedAndIndexedWithAReadGroupALane(nextflow.results().resolve("alignments/pylori.bam"));
        assertTrue(Places.text(nextflow.results().resolve("versions.yml"))
                .contains("\"MAPPING:TAMMAR_MAP\":\n    tammar: " + System.getProperty("tammar.version")));
        assertMultiqcShowsTheStatistics();
        assertResumeRedoesOnlyANewLaneAndNewOptions();
    }

    private static void assertSortedAndIndexedWithAReadGroupALane(Path bam) {
        String header = Samtools.view(bam, "-H");
        assertTrue(header.contains("SO:coordinate"), header);
        assertEquals(
                List.of("@RG\tID:pylori.L1\tSM:pylori\tLB:pylori", "@RG\tID:pylori.L2\tSM:pylori\tLB:pylori"),
                header.lines().filter(line -> line.startsWith("@RG")).toList());
        assertFalse(Samtools.view(bam, "NC_011333.1:1000-9000").isEmpty());
    }

    private void assertMultiqcShowsTheStatistics() {
        new Call(folder, Peers.require("multiqc"), "--cl-config", "no_version_check: true", nextflow.results())
                .output();
        Path data = folder.resolve("multiqc_data");
        String table = Places.text(data.resolve("multiqc_tammar_table.txt"));
        assertTrue(table.matches("(?s).*\nphage\t1000\\b.*\npylori\t8000\\b.*"), table);
        assertTrue(Places.text(data.resolve("multiqc_samtools_stats.txt")).contains("\npylori\t8000"));
    }

    private void assertResumeRedoesOnlyANewLaneAndNewOptions() {
        Path genomes = root.resolve("test-genomes");
        Path sheet = Inputs.write(
                folder.resolve("more.csv"),
                Places.text(root.resolve("pipelines/assets/samples.csv"))
                                .replace("../../test-genomes", genomes.toString())
                        + "phage,L2," + genomes.resolve("lambda-simulated_2.fq.gz") + ",,"
                        + genomes.resolve("lambda.fa") + "\n");
        nextflow.configure("process { withName: TAMMAR_SHARED_MERGE { ext.args = '--unique' } }");

        nextflow.pipeline("-profile", "test", "--input", sheet, "--max_cpus", 2, "-resume")
                .output();

        assertEquals(
                List.of(
                        "SAMTOOLS_MERGE (phage)",
                        "SAMTOOLS_STATS (phage)",
                        "TAMMAR_MAP (phage.L2)",
                        "TAMMAR_SHARED_MERGE (shared)"),
                nextflow.namesOf("COMPLETED"));
        assertEquals("2000\n", Samtools.view(nextflow.results().resolve("alignments/phage.bam"), "-c"));
        nextflow.assertShared("tsv", Places.STRAINS, "--unique");
    }

    @Test
    void longReadsChooseTheirPresetOnceForAllChunks() {
        String genome = new SequenceBuilder(1).random(50_000).build();
        List<String> reads = IntStream.range(0, 150)
                .mapToObj(i -> new Evolution(i).diverge(genome.substring(200 * i, 200 * i + 5000), 0.03, 0.04, 2))
                .toList();
        Path fasta = Inputs.write(folder.resolve("genome.fa"), Inputs.fasta(List.of(genome)));
        Inputs.write(folder.resolve("reads.fa"), Inputs.fasta(reads));
        Inputs.write(folder.resolve("samples.csv"), "sample,fastq_1\nlong,reads.fa\n");

        nextflow.pipeline(
                        "--input",
                        "samples.csv",
                        "--fasta",
                        fasta,
                        "--chunk_reads",
                        50,
                        "--max_memory",
                        "1 GB",
                        "--max_cpus",
                        1)
                .output();

        Path bam = nextflow.results().resolve("alignments/long.bam");
        assertEquals("150\n", Samtools.view(bam, "-c", "-F", "0x904", "-d", "de"));
        assertTrue(Samtools.view(bam, "-H").contains("+preset:ont"));
    }

    @Test
    void aHostIsRemovedBeforeMappingOrAsTheWholeJob() {
        List<Path> phage = Places.mates("lambda");
        List<Path> host = Places.mates("pylori-G27");
        for (int mate = 0; mate < 2; mate++) {
            String reads = new Call(folder, "zcat", host.get(mate), phage.get(mate)).output();
            Inputs.write(folder.resolve(mate + 1 + ".fq"), reads);
        }
        new Call(folder, "samtools", "import", "1.fq", "2.fq", "-o", "pairs.bam").output();
        Inputs.write(folder.resolve("samples.csv"), "sample,fastq_1,fastq_2\nfiles,1.fq,2.fq\nbam,pairs.bam,\n");
        List<Object> common = List.of("--input", "samples.csv", "--max_memory", "1 GB", "--max_cpus", 1);

        nextflow.pipeline(common, "--host", Places.G27, "--fasta", Places.LAMBDA)
                .output();

        Path results = nextflow.results();
        assertEquals(
                new Call(folder, "zcat", phage.getLast()).output(),
                new Call(folder, "zcat", results.resolve("depleted/files.1.kept_2.fq.gz")).output());
        for (String sample : List.of("files", "bam")) {
            assertEquals(
                    "2000\n", Samtools.view(results.resolve("alignments/" + sample + ".bam"), "-c", "-f", "PAIRED"));
        }

        nextflow.pipeline(common, "--host", results.resolve("host/host.tammar"), "--deplete_args=-l 40")
                .output();

        assertEquals(List.of("TAMMAR_DEPLETE (bam.1)", "TAMMAR_DEPLETE (files.1)"), nextflow.namesOf("COMPLETED"));
        assertTrue(Places.text(results.resolve("depleted/bam.1.deplete.json")).contains("\"min_length\": 40"));
    }

    @Test
    void aGivenIndexGivesCramAndNamesStayText() throws IOException {
        Path index = folder.resolve("given index.tammar");
        String contigs =
                Places.text(Places.G27) + Places.text(Places.STRAINS.getLast()).substring(0, 20_000) + "\n";
        Archive.tammar("index", Inputs.write(folder.resolve("genome.fa"), contigs), "-o", index);
        Inputs.write(folder.resolve("given index.alt"), "NC_014560.1\n");
        List<Path> mates = Places.mates("pylori-SJM180");
        Files.copy(mates.getFirst(), folder.resolve("it's (1).gz"));
        String name = "a 'b' $(touch c), `d`";
        Inputs.write(folder.resolve("samples.csv"), """
                sample,fastq_1,fastq_2,library
                "%1$s",it's (1).gz,%2$s,one
                "%1$s",1.gz,2.gz,two
                """.formatted(name, mates.getLast()));
        Files.copy(mates.getFirst(), folder.resolve("1.gz"));
        Files.copy(mates.getLast(), folder.resolve("2.gz"));
        Inputs.write(
                folder.resolve("genomes.csv"),
                "genome,fasta\n-" + name.replace(",", "") + "," + Places.STRAINS.getLast() + "\n<b> $HOME,"
                        + Places.G27);
        Path excluded = Places.STRAINS.get(1);

        nextflow.pipeline(
                        "--input",
                        "samples.csv",
                        "--index",
                        index,
                        "--format",
                        "cram",
                        "--map_args=-B 6",
                        "--assemblies",
                        "genomes.csv",
                        "--exclude",
                        excluded,
                        "--shared_args=--regions",
                        "--shared_format",
                        "bed",
                        "--max_memory",
                        "1 GB",
                        "--max_cpus",
                        1)
                .output();

        String id = "a__b____touch_c____d_";
        Path cram = nextflow.results().resolve("alignments/" + id + ".cram");
        Path fasta = nextflow.results().resolve("reference/given_index.fa");
        assertEquals(List.of(id + ".cram", id + ".cram.crai"), Places.namesIn(cram.getParent()));
        List<String> twice = mates.stream().map(file -> file + "," + file).toList();
        assertEquals(
                Nextflow.marked(
                        index,
                        twice,
                        "-B",
                        6,
                        "-R",
                        "@RG\\tID:" + id + ".1\\tLB:one",
                        "-R",
                        "@RG\\tID:" + id + ".2\\tLB:two"),
                Samtools.records(cram, "-T", fasta));
        assertTrue(Samtools.view(cram, "-H").contains("\tAH:*"));
        assertTrue(Samtools.view(cram, "-H").contains("\tSM:" + name + "\t"));
        nextflow.assertShared(
                "bed",
                "--regions",
                "--not",
                excluded,
                "--",
                "-" + name.replace(",", "") + "=" + Places.STRAINS.getLast(),
                "<b> $HOME=" + Places.G27);
    }

    @Test
    void aKilledTaskIsRetriedWithMoreMemoryWhichReachesTammar() {
        Path calls = folder.resolve("calls");
        Path programs = Places.standIn(folder, "tammar", """
                [ "$1" = --version ] || echo "$2 $3 $4 $5" >>'%1$s'
                [ "$(wc -l <'%1$s')" -gt 1 ] || kill -KILL $$
                exec '%2$s' "$@"
                """.formatted(calls, Archive.TAMMAR));
        nextflow.configure("process.beforeScript = 'export PATH=" + programs + ":$PATH'");

        nextflow.pipeline("--assemblies", Places.GENOMES + "/pylori-*.fa", "--shared_args=--in 2", "--max_cpus", 1)
                .output();

        assertEquals(List.of("TAMMAR_SHARED (shared)"), nextflow.namesOf("FAILED"));
        assertEquals("-t 1 --memory 948M\n-t 1 --memory 1898M\n", Places.text(calls));
        nextflow.assertShared("tsv", Places.STRAINS, "--in", 2);
    }

    @Test
    void theScatteredCoreIsThatOfOneCallAndANewSampleCostsOneTask() throws IOException {
        Path mask = Inputs.write(folder.resolve("mask.bed"), "NC_011333.1\t1000\t9000\n");
        List<Object> options = List.of(
                "--assemblies",
                "genomes.csv",
                "--compare",
                "core",
                "--core_args=--in 2",
                "--core_mask",
                mask,
                "--max_cpus",
                1,
                "--max_memory",
                "1 GB");
        String two = "genome,fasta,fastq_1,fastq_2\nfirst," + Places.G27 + "\nsecond," + Places.STRAINS.get(1) + "\n";
        Inputs.write(folder.resolve("genomes.csv"), two);
        nextflow.pipeline(options).output();
        String three = two + "added," + Places.STRAINS.getLast() + "\n";
        Inputs.write(folder.resolve("genomes.csv"), three);

        nextflow.pipeline(options, "-resume").output();

        assertEquals(List.of("TAMMAR_CORE_ALIGN (added)", "TAMMAR_CORE_MERGE (core)"), nextflow.namesOf("COMPLETED"));
        String piece = Places.text(Places.G27).lines().skip(1).limit(300).collect(Collectors.joining());
        List<ReadSimulator.Pair> pairs = new ReadSimulator(List.of(piece), 1).pairs(3000);
        Path reads = Inputs.write(
                folder.resolve("r1.fq"),
                SimulatedRead.fastq(
                        pairs.stream().map(ReadSimulator.Pair::first).toList()));
        Path mates = Inputs.write(
                folder.resolve("r2.fq"),
                SimulatedRead.fastq(
                        pairs.stream().map(ReadSimulator.Pair::second).toList()));
        Inputs.write(folder.resolve("genomes.csv"), three + "swab,,r1.fq,r2.fq\n");

        nextflow.pipeline(options, "-resume").output();

        assertEquals(List.of("TAMMAR_CORE_MERGE (core)", "TAMMAR_CORE_READS (swab)"), nextflow.namesOf("COMPLETED"));
        Path expected = folder.resolve("expected");
        Archive.tammar(
                "core",
                "first=" + Places.G27,
                "second=" + Places.STRAINS.get(1),
                "added=" + Places.STRAINS.getLast(),
                "--reads=swab=" + reads + "," + mates,
                "--in",
                2,
                "--mask",
                mask,
                "--outdir",
                expected);
        assertEquals(12, Places.namesIn(expected).size());
        for (String name : Places.namesIn(expected)) {
            assertEquals(
                    -1,
                    Files.mismatch(expected.resolve(name), nextflow.results().resolve("assemblies/core/" + name)),
                    name);
        }
    }

    @Test
    void theScatteredPangenomeIsThatOfOneCall() throws IOException {
        Path groups =
                Inputs.write(folder.resolve("my groups.csv"), "pylori-G27,a\npylori-Puno120,b\npylori-SJM180,a\n");
        nextflow.pipeline(
                        List.of("--assemblies", Places.GENOMES + "/pylori-*.fa", "--compare", "pangenome"),
                        List.of("--pangenome_args=-l 300", "--pangenome_groups", groups),
                        List.of("--max_cpus", 1, "--max_memory", "1 GB"))
                .output();
        assertEquals(
                3,
                nextflow.namesOf("COMPLETED").stream()
                        .filter(name -> name.startsWith("TAMMAR_PANGENOME_MATCH"))
                        .count());

        Path expected = folder.resolve("expected");
        Archive.tammar("pangenome", Places.STRAINS, "-l", 300, "--groups", groups, "--outdir", expected);
        assertEquals(5, Places.namesIn(expected).size());
        for (String name : Places.namesIn(expected)) {
            assertEquals(
                    -1,
                    Files.mismatch(expected.resolve(name), nextflow.results().resolve("assemblies/pangenome/" + name)),
                    name);
        }
    }

    @Test
    void aBadSheetStopsTheRunBeforeAnyTask() {
        Path sheet = Inputs.write(folder.resolve("bad.csv"), "sample,fastq_1\na," + Places.LAMBDA + "\nb,absent.fq\n");

        Peers.Result result =
                nextflow.pipeline("-profile", "test", "--input", sheet).run();

        assertEquals(1, result.exitCode());
        assertTrue(
                result.out().contains("bad.csv: row 3: fastq_1: there is no file " + folder.resolve("absent.fq")),
                result.out());
        assertEquals(List.of(), nextflow.tasks());
    }

    /**
     * From Nextflow 26 on, a parameter with no value arrives as the text "true". The test imitates that for
     * {@code map_args} with a parameter file.
     */
    @Test
    void anUnquotedPatternAMistypedParameterAndAMissingValueStopTheRun() {
        Path text = Inputs.write(folder.resolve("params.json"), "{\"map_args\": \"true\"}");
        Peers.Result result = nextflow.pipeline(
                        List.of("--assemblies", Places.G27, Places.LAMBDA),
                        List.of("--shared-format", "bed"),
                        List.of("--outdir", "-profile", "test"),
                        List.of("-params-file", text))
                .run();
        assertEquals(1, result.exitCode());
        for (String problem : List.of(
                "lambda.fa follows no parameter",
                "there is no parameter --shared-format",
                "give --outdir a value",
                "give --map_args a value")) {
            assertTrue(result.out().contains(problem), result.out());
        }
    }

    @Test
    void theStubsGiveEveryResult() {
        nextflow.pipeline("-profile", "test", "-stub-run", "--format", "cram").output();

        assertEquals(
                List.of("phage.cram", "phage.cram.crai", "pylori.cram", "pylori.cram.crai"),
                Places.namesIn(nextflow.results().resolve("alignments")));
        assertEquals("", Places.text(nextflow.results().resolve("assemblies/shared.tsv")));
    }
}
