package dev.tammar.compare.internal.job.markers;

import dev.tammar.compare.internal.job.RowFormat;
import dev.tammar.compare.internal.job.Table;
import dev.tammar.compare.internal.markers.Marker;
import dev.tammar.io.internal.output.Sink;
import dev.tammar.io.internal.output.TableRows;
import java.nio.charset.StandardCharsets;
import java.util.List;

/**
 * Writes markers, numbered from 1: a TSV or BED row for each target that has the marker, or one FASTA record for each
 * marker.
 */
public final class MarkerRows {
    private MarkerRows() {}

    public static void write(List<Marker> markers, RowFormat format, Sink sink) {
        Table table = format == RowFormat.TSV
                ? new Table(sink, "id", "length", "genome", "contig", "start", "end", "strand")
                : new Table(sink);
        int id = 0;
        for (Marker marker : markers) {
            id++;
            if (format == RowFormat.FASTA) {
                table.addFasta(
                        id + " length=" + marker.letters().length() + " genomes="
                                + marker.places().size(),
                        marker.letters().getBytes(StandardCharsets.US_ASCII));
            } else {
                for (Marker.Place place : marker.places()) {
                    addRow(table.cells(), format, id, place);
                    table.endRow();
                }
            }
        }
    }

    private static void addRow(TableRows row, RowFormat format, int id, Marker.Place place) {
        if (format == RowFormat.TSV) {
            row.number(id)
                    .number(place.end() - place.start())
                    .name(place.genome())
                    .name(place.contig());
            row.number(place.start() + 1).number(place.end()).strand(place.reverse());
        } else {
            row.name(place.contig()).number(place.start()).number(place.end());
            row.number(id).number(0).strand(place.reverse()).name(place.genome());
        }
    }
}
