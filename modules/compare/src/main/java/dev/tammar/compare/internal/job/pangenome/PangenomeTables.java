package dev.tammar.compare.internal.job.pangenome;

import dev.tammar.compare.internal.genome.Ranges.Range;
import dev.tammar.compare.internal.homology.Piece;
import dev.tammar.compare.internal.job.Table;
import dev.tammar.compare.internal.pangenome.GroupContrast;
import dev.tammar.compare.internal.pangenome.MatchedGenome;
import dev.tammar.compare.internal.pangenome.Presence;
import dev.tammar.compare.internal.pangenome.SegmentCopies;
import dev.tammar.compare.internal.pangenome.Segmentation;
import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.core.internal.work.InOrder;
import dev.tammar.io.internal.output.Sink;
import dev.tammar.io.internal.output.TableRows;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Writes all output files of {@code pangenome} except the HTML report. */
public final class PangenomeTables {
    /**
     * The size of one genome.
     *
     * @param located the number of its positions that lie in some segment of the pangenome
     */
    public record GenomeTotals(String name, int contigs, long bases, long located) {}

    private record Located(List<SegmentCopies> copies, ByteList rows, GenomeTotals totals) {}

    private record Location(int segment, Piece piece) {}

    private final MatchedGenomes genomes;
    private final Segmentation segmentation;
    private final Presence presence;
    private final List<GenomeTotals> totals = new ArrayList<>();

    /** Cuts the reference into segments, and writes each segment's locations in every genome to {@code locations}. */
    public PangenomeTables(MatchedGenomes genomes, Sink locations) {
        this.genomes = genomes;
        segmentation =
                Segmentation.of(genomes.reference().contigs(), genomes.store(), genomes.rules(), genomes.workspace());
        presence = new Presence(segmentation.segments());
        new Table(locations, "segment", "genome", "contig", "start", "end", "strand", "identity");
        InOrder.forEach("writing", genomes.names().size(), genomes.workspace(), this::locate, located -> {
            presence.add(located.copies());
            totals.add(located.totals());
            locations.write(located.rows());
        });
    }

    /** Returns a segment's name in the output files, such as {@code seg1} for index 0. */
    public static String nameOf(int segment) {
        return "seg" + (segment + 1);
    }

    public Presence presence() {
        return presence;
    }

    public List<GenomeTotals> totals() {
        return totals;
    }

    private Located locate(int number) {
        MatchedGenome genome = genomes.store().get(number);
        String name = genomes.names().get(number);
        List<SegmentCopies> copies = segmentation.copiesIn(genome);
        List<Location> locations = new ArrayList<>();
        copies.forEach(found -> found.pieces().forEach(piece -> locations.add(new Location(found.segment(), piece))));
        locations.sort(
                Comparator.comparingLong(location -> location.piece().genome().start()));
        ByteList rows = new ByteList();
        TableRows cells = TableRows.tsv(rows);
        long located = 0;
        long reached = 0;
        for (Location location : locations) {
            Piece piece = location.piece();
            Range place = piece.genome();
            int contig = genome.contigAt(place.start());
            cells.text(nameOf(location.segment()))
                    .name(name)
                    .name(genome.contigNames().get(contig));
            cells.number(place.start() - genome.contigStart(contig) + 1)
                    .number(place.end() - genome.contigStart(contig));
            cells.strand(piece.reverse())
                    .text(Table.fraction(piece.matches(), piece.columns()))
                    .endRow();
            located += Math.max(0, place.end() - Math.max(reached, place.start()));
            reached = Math.max(reached, place.end());
        }
        return new Located(
                copies, rows, new GenomeTotals(name, genome.contigNames().size(), genome.bases(), located));
    }

    public void writeSegments(Sink sink) {
        Table table = new Table(sink);
        for (int segment = 0; segment < presence.segments(); segment++) {
            Range range = segmentation.segments().get(segment);
            table.addFasta(
                    nameOf(segment) + " length=" + range.length() + " genomes=" + presence.holders(segment),
                    genomes.reference(),
                    range.start(),
                    range.end());
        }
    }

    public void writePresence(Sink sink) {
        Table table = Table.withOwnHeader(sink);
        table.cells().text("segment").text("length").text("genomes");
        genomes.names().forEach(table.cells()::name);
        table.endRow();
        for (int segment = 0; segment < presence.segments(); segment++) {
            table.cells().text(nameOf(segment)).number(presence.length(segment)).number(presence.holders(segment));
            for (int genome = 0; genome < presence.genomes(); genome++) {
                table.cells().number(presence.copies(genome, segment));
            }
            table.endRow();
        }
    }

    /** The columns of {@code groups.tsv}. */
    public static final List<String> GROUP_COLUMNS = List.of(
            "group", "segment", "length", "state", "in_group", "group_size", "in_others", "others_size", "p_value");

    public void writeGroups(Map<GroupContrast.Group, List<GroupContrast.Difference>> contrasts, Sink sink) {
        Table table = new Table(sink, GROUP_COLUMNS.toArray(String[]::new));
        contrasts.forEach((group, differences) -> {
            for (GroupContrast.Difference difference : differences) {
                table.cells()
                        .name(group.name())
                        .text(nameOf(difference.segment()))
                        .number(presence.length(difference.segment()));
                table.cells().text(difference.isPresent() ? "present" : "absent");
                table.cells()
                        .number(difference.members())
                        .number(group.members().size());
                table.cells()
                        .number(difference.others())
                        .number(group.others().size())
                        .text(pValue(difference));
                table.endRow();
            }
        });
    }

    /**
     * Formats a p-value with three significant digits. A value too small for a double is written as the smallest one,
     * never as 0.
     */
    public static String pValue(GroupContrast.Difference difference) {
        return String.format(Locale.ROOT, "%.3g", Math.max(StrictMath.exp(difference.logP()), Double.MIN_NORMAL));
    }
}
