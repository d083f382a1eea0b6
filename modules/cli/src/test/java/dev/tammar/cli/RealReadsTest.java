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

/** Compares tammar with bwa mem on real Illumina reads. */
class RealReadsTest {
    @TempDir
    Path folder;

    private List<SAMRecord> bwaPairs(ReadSet set) {
        Peers.output("bwa", "index", set.fasta());
        // For an empty read, bwa leaves SEQ and QUAL empty. Put in the * that SAM requires.
        String sam = Peers.output(
                        "bwa",
                        "mem",
                        set.fasta(),
                        set.reads().get(0),
                        set.reads().get(1))
                .replaceAll("\t(?=\t)", "\t*");
        return Alignments.primaries(Inputs.write(folder.resolve("bwa.sam"), sam));
    }

    /**
     * Asserts that the condition holds for as many of tammar's records as of bwa's, within 0.5% of all reads or one
     * read.
     */
    private static void assertAsMany(List<SAMRecord> theirs, List<SAMRecord> ours, Predicate<SAMRecord> condition) {
        assertEquals(theirs.size(), ours.size());
        assertEquals(
                (double) count(theirs, condition), (double) count(ours, condition), Math.max(1, 0.005 * theirs.size()));
    }

    /**
     * Split pairs whose mates cover the same bases are left out: tammar calls them proper, whereas bwa requires the
     * library's insert size.
     */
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

    /**
     * Whether two records have the same contig and strand, and unclipped starts within 20 bases. That is the rule of
     * bench/score.
     */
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
