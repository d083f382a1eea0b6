package dev.tammar.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.Peers;
import htsjdk.samtools.SAMRecord;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Real Illumina reads, against bwa mem. */
class RealReadsTest {
    @TempDir
    Path folder;

    private List<SAMRecord> bwaPairs(ReadSet set) {
        Peers.output("bwa", "index", set.fasta());
        // For an empty read bwa leaves SEQ and QUAL empty, where SAM wants stars.
        String sam = Peers.output(
                        "bwa",
                        "mem",
                        set.fasta(),
                        set.reads().get(0),
                        set.reads().get(1))
                .replaceAll("\t(?=\t)", "\t*");
        return Alignments.primaries(Inputs.write(folder.resolve("bwa.sam"), sam));
    }

    /** Within half a point, or one read. */
    private static void assertAsMany(List<SAMRecord> theirs, List<SAMRecord> ours, Predicate<SAMRecord> condition) {
        assertEquals(theirs.size(), ours.size());
        assertEquals(
                (double) count(theirs, condition), (double) count(ours, condition), Math.max(1, 0.005 * theirs.size()));
    }

    /** But for split pairs whose mates cover the same bases, which bwa holds to the library's sizes and tammar does not. */
    @ParameterizedTest
    @MethodSource("dev.tammar.cli.ReadSet#real")
    void asManyPairsAreProperAsWithBwa(String name) throws IOException {
        ReadSet set = ReadSet.of(name, folder);
        List<SAMRecord> ours = Alignments.primaries(set.map("pairs.sam", set.reads()));
        Set<String> shortAndSplit = ours.stream()
                .filter(record -> record.hasAttribute("SA") && record.getProperPairFlag())
                .filter(record -> Math.abs(record.getInferredInsertSize()) <= record.getLengthOnReference())
                .map(SAMRecord::getReadName)
                .collect(Collectors.toSet());
        assertAsMany(
                bwaPairs(set),
                ours,
                record -> record.getProperPairFlag() && !shortAndSplit.contains(record.getReadName()));
    }

    @ParameterizedTest
    @MethodSource("dev.tammar.cli.ReadSet#real")
    void pairsLandWhereBwaPutsThem(String name) throws IOException {
        ReadSet set = ReadSet.of(name, folder);
        List<SAMRecord> theirs = bwaPairs(set);
        List<SAMRecord> ours = Alignments.primaries(set.map("pairs.sam", set.reads()));
        assertAsMany(theirs, ours, record -> !record.getReadUnmappedFlag());
        List<Integer> confident = IntStream.range(0, theirs.size())
                .filter(read -> theirs.get(read).getMappingQuality() >= 20)
                .boxed()
                .toList();
        long same = count(confident, read -> isSamePlace(theirs.get(read), ours.get(read)));
        assertTrue(same >= 0.995 * confident.size(), same + " of " + confident.size() + " in the same place");
    }

    /** As bench/score has it: contig, strand, and the unclipped start within 20 bases. */
    private static boolean isSamePlace(SAMRecord theirs, SAMRecord ours) {
        return !ours.getReadUnmappedFlag()
                && theirs.getContig().equals(ours.getContig())
                && theirs.getReadNegativeStrandFlag() == ours.getReadNegativeStrandFlag()
                && Math.abs(theirs.getUnclippedStart() - ours.getUnclippedStart()) <= 20;
    }

    private static <T> long count(List<T> items, Predicate<T> condition) {
        return items.stream().filter(condition).count();
    }
}
