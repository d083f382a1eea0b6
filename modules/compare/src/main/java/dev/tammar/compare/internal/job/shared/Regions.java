package dev.tammar.compare.internal.job.shared;

import dev.tammar.compare.internal.job.Genome;
import dev.tammar.compare.internal.job.RowFormat;
import dev.tammar.compare.internal.job.Table;
import dev.tammar.compare.internal.strings.IntervalUnion;
import dev.tammar.compare.internal.strings.Pivot;
import dev.tammar.core.internal.sort.ExternalSorter;
import dev.tammar.core.internal.sort.SortedCursor;
import dev.tammar.core.internal.text.GenomeLayout;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.index.internal.Reference;
import dev.tammar.index.internal.match.MatchScanner;
import dev.tammar.io.internal.output.Sink;
import java.util.function.Consumer;

/** Computes the regions that the found strings cover, minus what matches the excluded genomes, in bounded memory. */
public final class Regions implements AutoCloseable {
    /** The memory for each position of the index in which the strings were found, if it is still open. */
    private static final int HELD_BYTES_PER_POSITION = 6;

    private final Findings findings;
    private final Workspace workspace;
    private final IntervalUnion covered;
    private final IntervalUnion removed;
    private final ExternalSorter pieces;
    private int minLength = 1;
    private boolean merged;

    public Regions(Findings findings, Workspace workspace) {
        this.findings = findings;
        this.workspace = workspace;
        covered = new IntervalUnion(workspace);
        removed = new IntervalUnion(workspace);
        pieces = new ExternalSorter(workspace);
    }

    /**
     * Removes every base that lies in an exact match of at least {@code matchLength} with {@code excluded}. Remaining
     * pieces shorter than the strings' minimum length are dropped. Returns the number of positions searched.
     */
    public long exclude(Reference excluded, int matchLength, StringOptions options) {
        long held = excluded.residentBytes()
                + (findings.ownsText()
                        ? findings.firstOccurrences().words().byteSize()
                        : HELD_BYTES_PER_POSITION * findings.firstOccurrences().length());
        workspace.requireMemory(
                Pivot.memoryFor(0) + held, excluded.name() + ": excluding its matches", "allow more memory");
        Workspace fitted = workspace.withThreadsFor(held, MatchScanner.THREAD_BYTES);
        excluded.check();
        minLength = options.minLength();
        long[] end = {0};
        try (Pivot pivot = new Pivot(excluded.index(), matchLength, options.bothStrands(), fitted)) {
            findings.genomes().forEach("excluding " + excluded.name(), workspace.progress(), genome -> {
                long start = end[0];
                pivot.cover(genome.letters(), (from, to) -> removed.add(start + from, start + to));
                end[0] += genome.letters().positions();
            });
        }
        return end[0];
    }

    /**
     * Returns the regions in ascending order, each with its start as the key and its exclusive end as the value. Do not
     * call {@link #exclude} afterwards.
     */
    public SortedCursor cursor() {
        if (!merged) {
            merged = true;
            try (covered;
                    removed) {
                findings.strings().replayCover(covered::add);
                covered.replayWithout(removed, minLength, pieces::add);
            }
        }
        return pieces.sorted();
    }

    /** Writes the regions, and returns their number. */
    public long write(RowFormat format, Sink sink) {
        if (format == RowFormat.FASTA) {
            FastaWriter writer = new FastaWriter(new Table(sink));
            findings.genomes().forEach(writer);
            return writer.count;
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

    /** Writes each genome's regions as FASTA, while that genome is in memory. */
    private final class FastaWriter implements Consumer<Genome> {
        private final GenomeLayout layout = findings.layout();
        private final SortedCursor region = cursor();
        private final Table table;
        private boolean more = region.next();
        private long genomeEnd;
        long count;

        FastaWriter(Table table) {
            this.table = table;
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
        try (covered;
                removed) {
            pieces.close();
        }
    }
}
