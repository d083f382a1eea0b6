package dev.tammar.compare.internal.job;

import dev.tammar.compare.internal.strings.FoundStrings;
import dev.tammar.compare.internal.strings.IntervalUnion;
import dev.tammar.core.internal.sort.ExternalSorter;
import dev.tammar.core.internal.sort.SortedCursor;
import dev.tammar.core.internal.text.GenomeLayout;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.io.internal.output.Sink;
import java.util.function.Consumer;

/** The stretches that some strings cover, less what matches the excluded genomes, in bounded memory. */
public final class Regions implements AutoCloseable {
    private final ExternalSorter pieces;

    public Regions(FoundStrings strings, Exclusions excluded, int minLength, Workspace workspace) {
        pieces = new ExternalSorter(workspace);
        try (IntervalUnion covered = new IntervalUnion(workspace)) {
            strings.replay((_, _, _) -> {}, (position, length, _) -> covered.add(position, position + length));
            covered.replayWithout(excluded.matches, minLength, pieces::add);
        } catch (RuntimeException | Error e) {
            pieces.close();
            throw e;
        }
    }

    /** With nothing taken out. */
    public static Regions of(Findings findings, Workspace workspace) {
        try (Exclusions none = new Exclusions(workspace)) {
            return new Regions(findings.strings(), none, 1, workspace);
        }
    }

    /** Ascending and half-open: the key is the start, and the value the end. */
    public SortedCursor cursor() {
        return pieces.sorted();
    }

    /** Returns how many it wrote. */
    public long write(Findings findings, RowFormat format, Sink sink) {
        if (format == RowFormat.FASTA) {
            return writeFasta(findings, new Table(sink));
        }
        GenomeLayout layout = findings.layout();
        Table table = format == RowFormat.BED ? new Table(sink) : new Table(sink, "genome", "contig", "start", "end");
        long count = 0;
        for (SortedCursor region = cursor(); region.next(); count++) {
            if (format == RowFormat.BED) {
                table.addBedLocus(layout, region.key(), region.value())
                        .text(".")
                        .number(0)
                        .text(".");
                table.addGenome(layout, region.key());
            } else {
                table.addLocus(layout, region.key(), region.value());
            }
            table.endRow();
        }
        return count;
    }

    private long writeFasta(Findings findings, Table table) {
        FastaWriter writer = new FastaWriter(findings.layout(), cursor(), table);
        findings.genomes().forEach(writer);
        return writer.count;
    }

    /** Writes each genome's regions while its letters are in memory. */
    private static final class FastaWriter implements Consumer<Genome> {
        private final GenomeLayout layout;
        private final SortedCursor region;
        private final Table table;
        private boolean more;
        private long genomeEnd;
        long count;

        FastaWriter(GenomeLayout layout, SortedCursor region, Table table) {
            this.layout = layout;
            this.region = region;
            this.table = table;
            more = region.next();
        }

        @Override
        public void accept(Genome genome) {
            long shift = genome.letters().start() - genomeEnd;
            genomeEnd += genome.letters().positions();
            for (; more && region.key() < genomeEnd; more = region.next(), count++) {
                int contig = layout.contigAt(region.key());
                // A blank in a genome's name would end the record's name.
                String title = genome.name().replace(' ', '_') + "#" + layout.contigName(contig) + ":"
                        + (region.key() - layout.start(contig) + 1) + "-" + (region.value() - layout.start(contig));
                table.addFasta(title, genome.letters().text(), region.key() + shift, region.value() + shift);
            }
        }
    }

    @Override
    public void close() {
        pieces.close();
    }
}
