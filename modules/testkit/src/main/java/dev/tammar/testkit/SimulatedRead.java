package dev.tammar.testkit;

import java.util.List;
import java.util.stream.Collectors;

/**
 * A simulated read with its true position and errors.
 *
 * @param bases the read as sequenced, which is the reverse complement of the reference if {@code reverse}
 * @param contig the index of its contig in the simulator's list
 * @param start the 0-based position of its leftmost reference base
 * @param end the position after its rightmost reference base
 * @param indels the number of gaps, each of one or more bases
 */
public record SimulatedRead(
        String name, String bases, int contig, int start, int end, boolean reverse, int substitutions, int indels) {

    /** Returns the read as a four-line FASTQ record, with quality 40 for every base. */
    public String fastq() {
        return "@" + name + "\n" + bases + "\n+\n" + "I".repeat(bases.length()) + "\n";
    }

    public static String fastq(List<SimulatedRead> reads) {
        return reads.stream().map(SimulatedRead::fastq).collect(Collectors.joining());
    }
}
