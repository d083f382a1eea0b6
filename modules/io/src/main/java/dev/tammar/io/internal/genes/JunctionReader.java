package dev.tammar.io.internal.genes;

import dev.tammar.core.Progress;
import dev.tammar.core.internal.genes.Intron;
import dev.tammar.core.internal.genes.Strand;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.io.internal.input.Input;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads a table of splice junctions, such as STAR's {@code SJ.out.tab}. Each row has a contig, the 1-based positions of
 * the intron's first and last base, and a strand. The strand is {@code +} or 1 for forward, {@code -} or 2 for reverse,
 * and {@code .} or 0 for unknown. Further columns are ignored.
 */
public final class JunctionReader {
    private static final int STRAND = 3;

    private JunctionReader() {}

    /**
     * Returns the introns that a file lists. An empty file is accepted, since a run that finds no junctions writes one.
     */
    public static List<Intron> read(Path file, Contigs contigs, Progress progress) {
        try (Input input = Input.open(file, 1)) {
            Fields row = new Fields(input);
            RowPlaces places = new RowPlaces(input, contigs);
            List<Intron> introns = new ArrayList<>();
            while (row.next()) {
                if (row.count() <= STRAND
                        || !row.isNumber(1)
                        || !row.text(STRAND).matches("[-+.012]")) {
                    throw row.error("a junction has a contig, the first and last base of its intron and a strand,"
                            + " with tabs between them; give the --junctions of an earlier run, or STAR's SJ.out.tab");
                }
                long first = row.position(1);
                long last = row.position(2);
                int contig = places.contigOf(row, first, last);
                if (contig != RowPlaces.NO_CONTIG) {
                    introns.add(
                            new Intron(places.position(contig, first), places.position(contig, last) + 1, strand(row)));
                }
            }
            input.reportEnd(progress);
            places.finish("junctions", progress);
            return introns;
        }
    }

    private static Strand strand(Fields row) {
        byte sign = row.bytes()[row.start(STRAND)];
        return sign == '1' ? Strand.FORWARD : sign == '2' ? Strand.REVERSE : Strand.of(sign);
    }
}
