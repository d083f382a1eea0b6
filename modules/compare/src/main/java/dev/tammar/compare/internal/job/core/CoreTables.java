package dev.tammar.compare.internal.job.core;

import dev.tammar.compare.internal.coregenome.Clusters;
import dev.tammar.compare.internal.coregenome.DenseStretches;
import dev.tammar.compare.internal.coregenome.Distances;
import dev.tammar.compare.internal.coregenome.GenomeStats;
import dev.tammar.compare.internal.coregenome.Verdict;
import dev.tammar.compare.internal.job.GenomeNames;
import dev.tammar.compare.internal.job.Table;
import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.io.internal.output.Sink;
import java.nio.charset.StandardCharsets;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;

/** Writes the tables and BED files of {@code core}. */
public final class CoreTables {
    private static final String NO_VALUE = "NA";
    private static final int SHARE_DIGITS = 4;

    /** The decimal places of an identity, enough to show one SNP in a megabase. */
    private static final int IDENTITY_DIGITS = 6;

    private final CoreResult result;
    private final Contigs contigs;
    private final List<String> names;

    public CoreTables(CoreResult result) {
        this.result = result;
        contigs = result.contigs();
        names = result.core().names();
    }

    public void writeBed(Sink sink) {
        Table table = new Table(sink);
        result.core().positions().forEachRun((start, end) -> {
            addRange(table, start, end, 0);
            table.endRow();
        });
    }

    private void addRange(Table table, long start, long end, int firstPosition) {
        int contig = contigs.contigAt(start);
        table.cells().name(contigs.names().utf8(contig));
        table.cells().number(start - contigs.start(contig) + firstPosition).number(end - contigs.start(contig));
    }

    public void writeDistances(Sink sink, Clusters.Snps snps) {
        Table table = Table.withOwnHeader(sink);
        table.cells().text("genome");
        names.forEach(table.cells()::name);
        table.endRow();
        for (int row = 0; row < names.size(); row++) {
            table.cells().name(names.get(row));
            for (int column = 0; column < names.size(); column++) {
                long distance = snps.between(row, column);
                if (distance == Distances.UNKNOWN) {
                    table.cells().text(NO_VALUE);
                } else {
                    table.cells().number(distance);
                }
            }
            table.endRow();
        }
    }

    /** Writes each genome's cluster number, counted from 1, with the genomes in input order. */
    public void writeClusters(Sink sink, List<List<Integer>> clusters) {
        int[] numbers = new int[names.size()];
        for (int cluster = 0; cluster < clusters.size(); cluster++) {
            for (int genome : clusters.get(cluster)) {
                numbers[genome] = cluster + 1;
            }
        }
        Table table = new Table(sink, "genome", "cluster");
        for (int genome = 0; genome < names.size(); genome++) {
            table.cells().name(names.get(genome)).number(numbers[genome]);
            table.endRow();
        }
    }

    /** Writes the SNP-dense stretches as BED, with one row for each genome that carries a stretch. */
    public void writeDense(Sink sink) {
        Table table = new Table(sink);
        for (DenseStretches.Stretch stretch : result.core().dense().list()) {
            stretch.carriers().stream().forEach(genome -> {
                addRange(table, stretch.start(), stretch.end(), 0);
                table.cells().name(GenomeNames.asWord(names.get(genome))).number(stretch.snps());
                table.endRow();
            });
        }
    }

    public void writeGenomes(Sink sink) {
        Table table = new Table(
                sink,
                "genome",
                "contigs",
                "length",
                "aligned",
                "reference_covered",
                "identity",
                "nearest",
                "status",
                "depth",
                "mixed_sites");
        Iterator<Optional<CoreResult.Nearest>> nearest = result.nearest().iterator();
        for (Verdict verdict : result.verdicts()) {
            GenomeStats stats = verdict.stats();
            table.cells()
                    .name(stats.name())
                    .number(stats.contigs())
                    .number(stats.length())
                    .text(Table.decimal(stats.aligned(), SHARE_DIGITS))
                    .text(Table.decimal(verdict.covered(), SHARE_DIGITS))
                    .text(Table.decimal(stats.identity(), IDENTITY_DIGITS))
                    .name(nearest.next().map(CoreResult.Nearest::name).orElse(NO_VALUE))
                    .text(verdict.status().word())
                    .text(stats.reads()
                            .map(reads -> Long.toString(reads.depth()))
                            .orElse(NO_VALUE))
                    .text(stats.reads()
                            .map(reads -> Long.toString(reads.mixedSites()))
                            .orElse(NO_VALUE));
            table.endRow();
        }
    }

    public void writeAccessory(Sink sink) {
        Table table = new Table(sink, "contig", "start", "end", "length", "count", "genomes");
        List<byte[]> listed = names.stream()
                .map(name -> name.replace("%", "%25").replace(",", "%2C").getBytes(StandardCharsets.UTF_8))
                .toList();
        ByteList cell = new ByteList();
        result.core().forEachAccessory((start, end, holders) -> {
            cell.clear();
            for (int genome = holders.nextSetBit(0); genome >= 0; genome = holders.nextSetBit(genome + 1)) {
                cell.add(listed.get(genome));
                cell.add(',');
            }
            addRange(table, start, end, 1);
            table.cells().number(end - start).number(holders.cardinality());
            table.cells().name(cell.array(), 0, Math.max(0, cell.size() - 1));
            table.endRow();
        });
    }
}
