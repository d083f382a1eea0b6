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

/** The stretches that some strings cover, less what matches the excluded genomes, in bounded memory. */
public final class Regions implements AutoCloseable {
    /** The strings' own index, if that stays open. */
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
     * Takes out what matches a genome over {@code matchLength}, and from then on keeps only pieces of the strings' least
     * length. Returns how many positions were streamed past it.
     */
    public long exclude(Reference excluded, int matchLength, StringOptions options) {
        long held = excluded.residentBytes()
                + (findings.ownsFirsts()
                        ? findings.firsts().words().byteSize()
                        : HELD_BYTES_PER_POSITION * findings.firsts().length());
        workspace.requireMemory(Pivot.memoryFor(0) + held, excluded.name() + ": taking it out", "allow it more");
        Workspace fitted = workspace.withThreadsFor(held, MatchScanner.THREAD_BYTES);
        excluded.check();
        minLength = options.minLength();
        long[] end = {0};
        try (Pivot pivot = new Pivot(excluded.index(), matchLength, options.bothStrands(), fitted)) {
            findings.genomes().forEach("taking out " + excluded.name(), workspace.progress(), genome -> {
                long start = end[0];
                pivot.cover(genome.letters(), (from, to) -> removed.add(start + from, start + to));
                end[0] += genome.letters().positions();
            });
        }
        return end[0];
    }

    /** Ascending and half-open: the key is the start, and the value the end. Nothing can be excluded after this. */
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

    /** Returns how many it wrote. */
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

    /** Writes each genome's regions while its letters are in memory. */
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
