package dev.tammar.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.testkit.GeneSimulator;
import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.SequenceBuilder;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** RNA-seq under Nextflow gives what one call of {@code tammar map} does. */
class RnaPipelineIT {
    private static final Path GENES = Places.GENOMES.resolve("lambda-genes.gtf");
    private static final Path READS = Places.GENOMES.resolve("lambda-rna_1.fq.gz");
    private static final Path MATES = Places.GENOMES.resolve("lambda-rna_2.fq.gz");

    @TempDir
    Path folder;

    @Test
    void chunksGiveTheRecordsAndCountsOfTheWhole() {
        String genome = new SequenceBuilder(1).random(50_000).build();
        GeneSimulator simulator = new GeneSimulator(genome, 500, 1);
        List<GeneSimulator.RnaPair> pairs = simulator.pairs(4000, 100, 0.005);
        Path fasta = Inputs.write(folder.resolve("genome.fa"), ">chr\n" + genome + "\n");
        Path genes = Inputs.write(folder.resolve("genes.gtf"), simulator.gtf("chr"));
        Path reads = Inputs.write(folder.resolve("reads.fq"), GeneSimulator.fastq(pairs, 0));
        Path mates = Inputs.write(folder.resolve("mates.fq"), GeneSimulator.fastq(pairs, 1));
        Inputs.write(folder.resolve("samples.csv"), "sample,fastq_1,fastq_2\nliver,reads.fq,mates.fq\n");
        Nextflow nextflow = new Nextflow(Clone.shared().root(), folder);

        nextflow.pipeline(
                        List.of("--input", "samples.csv", "--fasta", fasta, "--preset", "rna", "--gtf", genes),
                        List.of(
                                "--chunk_reads",
                                4000,
                                "--duplicates",
                                "ignore",
                                "--max_memory",
                                "1 GB",
                                "--max_cpus",
                                1))
                .output();

        Path counts = folder.resolve("counts.tsv");
        String whole = Archive.tammar(
                "map", fasta, reads, mates, "--gtf", genes, "--counts", counts, "-R", "@RG\\tID:liver.1");
        assertTrue(nextflow.namesOf("COMPLETED").stream()
                        .filter(name -> name.startsWith("TAMMAR_MAP"))
                        .count()
                > 1);
        assertEquals(
                Samtools.canonical(whole), Samtools.records(nextflow.results().resolve("alignments/liver.bam")));
        assertEquals(Places.text(counts), Places.text(nextflow.results().resolve("counts/liver.tsv")));
    }

    @Test
    void theModuleStandsInForStar() {
        Nextflow nextflow = new Nextflow(Clone.shared().root(), folder).configure("""
                process.publishDir = 'results'
                process { withName: STAR_ALIGN { ext.args = { meta.single_end ? '--sort' : '' } } }
                """);

        nextflow.script("rna.nf", "--genomes", Places.GENOMES).output();

        Path onTranscripts = folder.resolve("transcripts.bam");
        String onGenome = Archive.tammar(
                List.of("map", Places.LAMBDA, READS + "," + READS, MATES + "," + MATES, "--gtf", GENES),
                List.of("--transcriptome", onTranscripts, "-R", "@RG\\tID:paired"));
        Path results = nextflow.results();
        assertEquals(Samtools.canonical(onGenome), Samtools.records(results.resolve("paired.Aligned.out.bam")));
        assertEquals(
                Samtools.view(onTranscripts), Samtools.view(results.resolve("paired.Aligned.toTranscriptome.out.bam")));
        assertEquals(
                List.of(
                        "paired.Aligned.out.bam",
                        "paired.Aligned.toTranscriptome.out.bam",
                        "paired.Log.final.out",
                        "single.Aligned.sortedByCoord.out.bam",
                        "single.Aligned.sortedByCoord.out.bam",
                        "single.Aligned.toTranscriptome.out.bam",
                        "single.Log.final.out"),
                Places.text(results.resolve("emitted.txt")).lines().sorted().toList());
    }
}
