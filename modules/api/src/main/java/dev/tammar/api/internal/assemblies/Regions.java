package dev.tammar.api.internal.assemblies;

import dev.tammar.api.GenomeFile;
import dev.tammar.api.Settings;
import dev.tammar.api.StringFormat;
import dev.tammar.api.internal.References;
import dev.tammar.core.internal.sort.PairSorter;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.index.internal.Reference;
import dev.tammar.io.internal.output.Sink;
import dev.tammar.tree.internal.strings.Cover;
import dev.tammar.tree.internal.strings.FoundStrings;
import dev.tammar.tree.internal.strings.Pivot;
import java.util.List;
import java.util.function.Consumer;

/** The stretches that some strings cover, less what matches the excluded genomes, in bounded memory. */
public final class Regions implements AutoCloseable {
    private final PairSorter pieces;

    Regions(Findings findings, StringOptions options, Settings settings, Workspace workspace) {
        pieces = new PairSorter(workspace);
        try (Cover covered = new Cover(workspace);
                Cover removed = new Cover(workspace)) {
            addOccurrences(findings.strings(), covered);
            for (GenomeFile file : options.excluded()) {
                References.use(
                        List.of(file),
                        settings,
                        other -> addMatches(other, findings.genomes(), options, workspace, removed));
            }
            covered.replayWithout(removed, options.excluded().isEmpty() ? 1 : options.minLength(), pieces::add);
        } catch (RuntimeException | Error e) {
            pieces.close();
            throw e;
        }
    }

    private static void addOccurrences(FoundStrings strings, Cover covered) {
        strings.replay(new FoundStrings.Sink() {
            private long length;

            @Override
            public void string(long length, long first, long count) {
                this.length = length;
            }

            @Override
            public void occurrence(long position, boolean reverse) {
                covered.add(position, position + length);
            }
        });
    }

    /** Streams the genomes past an excluded one, and returns how many positions they have. */
    private static long addMatches(
            Reference excluded, Genomes genomes, StringOptions options, Workspace workspace, Cover removed) {
        excluded.check();
        long[] end = {0};
        try (Pivot pivot = new Pivot(excluded.index(), options.excludedLength(), options.bothStrands(), workspace)) {
            genomes.forEach("taking out " + excluded.name(), workspace.progress(), genome -> {
                long start = end[0];
                pivot.cover(genome.letters(), (from, to) -> removed.add(start + from, start + to));
                end[0] += genome.letters().positions();
            });
        }
        return end[0];
    }

    /** Ascending and half-open: the key is the start, and the value the end. */
    public PairSorter.Cursor cursor() {
        return pieces.sorted();
    }

    /** Returns how many it wrote. */
    long write(Findings findings, StringFormat format, Sink sink) {
        if (format == StringFormat.FASTA) {
            return writeFasta(findings, new Table(sink));
        }
        Layout layout = findings.layout();
        Table table =
                format == StringFormat.BED ? new Table(sink) : new Table(sink, "genome", "contig", "start", "end");
        long count = 0;
        for (PairSorter.Cursor region = cursor(); region.next(); count++) {
            if (format == StringFormat.BED) {
                layout.addBedPlace(table.cells(), region.key(), region.value());
                layout.addGenome(table.cells().text(".").number(0).text("."), region.key());
            } else {
                layout.addPlace(table.cells(), region.key(), region.value());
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
        private final Layout layout;
        private final PairSorter.Cursor region;
        private final Table table;
        private boolean more;
        private long genomeEnd;
        long count;

        FastaWriter(Layout layout, PairSorter.Cursor region, Table table) {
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
