package dev.tammar.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.tammar.testkit.GeneSimulator;
import dev.tammar.testkit.GeneSimulator.RnaPair;
import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.SequenceBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RnaMappingTest {
    private static final String CONTIG = new SequenceBuilder(1).random(20_000).build();
    private static final GeneSimulator GENES = new GeneSimulator(CONTIG, 300, 1);
    private static final List<RnaPair> PAIRS = GENES.pairs(200, 100, 0);

    @TempDir
    Path folder;

    private MapOptions annotated() {
        return MapOptions.defaults().withAnnotation(Inputs.write(folder.resolve("genes.gtf"), GENES.gtf("chr")));
    }

    private GenomeFile genome(String more) {
        return GenomeFile.of(Inputs.write(folder.resolve("genome.fa"), ">chr\n" + CONTIG + "\n" + more));
    }

    private static SequencedRead read(GeneSimulator.RnaRead read) {
        return SequencedRead.of("read", read.bases(), "F".repeat(read.bases().length()));
    }

    @Test
    void eachMateInMemoryHasItsEqualLoci() {
        RnaPair pair = PAIRS.stream()
                .filter(each ->
                        each.first().cigar().contains("N") && each.first().shortestEnd() > 20)
                .findFirst()
                .orElseThrow();
        try (GenomeIndex index = GenomeIndex.open(List.of(genome(">copy\n" + CONTIG + "\n")), Settings.defaults())) {
            List<ReadPair> pairs = List.of(new ReadPair(read(pair.first()), read(pair.second())));

            MappedPair plain = index.mapper(MapOptions.of(MapOptions.Preset.RNA))
                    .map(pairs)
                    .getFirst();
            MappedPair known = index.mapper(annotated()).map(pairs).getFirst();

            assertEquals(
                    List.of(2, 2), List.of(plain.first().size(), plain.second().size()));
            assertEquals(
                    List.of(pair.first().cigar()),
                    known.first().stream().map(MappedRead::cigar).toList());
        }
    }

    @Test
    void aJobTellsTheStrandednessAndCountsEveryFragment() throws IOException {
        Path counts = folder.resolve("counts.tsv");
        MapJob job = MapJob.of(genome(""), Inputs.write(folder.resolve("reads.fq"), GeneSimulator.fastq(PAIRS, 0)))
                .geneCounts(Output.toFile(counts));
        Output alignments = Output.toFile(folder.resolve("out.bam"));
        assertThrows(IllegalArgumentException.class, () -> job.run(alignments, Settings.defaults()));

        RnaSummary summary = job.options(annotated())
                .run(alignments, Settings.defaults())
                .rna()
                .orElseThrow();

        assertEquals(RnaSummary.Strandedness.REVERSE, summary.strandedness());
        assertEquals(PAIRS.size(), summary.uniquelyMapped());
        long ofFirstGene = PAIRS.stream()
                .filter(pair -> pair.isoform().gene().equals("gene1"))
                .count();
        assertEquals(
                "gene1\t" + ofFirstGene + "\t0\t" + ofFirstGene,
                Files.readAllLines(counts).get(4));
    }
}
