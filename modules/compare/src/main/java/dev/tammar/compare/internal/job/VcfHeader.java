package dev.tammar.compare.internal.job;

import dev.tammar.core.TammarException;
import dev.tammar.core.internal.text.Contigs;
import java.util.ArrayList;
import java.util.List;

/** Writes the header of a VCF whose only per-sample field is the genotype. */
public final class VcfHeader {
    /** The constant QUAL, FILTER, INFO and FORMAT cells of a record. */
    public static final String QUAL_TO_FORMAT = ".\tPASS\t.\tGT";

    private VcfHeader() {}

    public static void add(Table table, Contigs contigs, List<String> samples, String version) {
        add(table, contigs, samples, version, List.of());
    }

    /** Writes the header with extra {@code definitions}, such as {@code ##ALT} and {@code ##INFO} lines. */
    public static void add(
            Table table, Contigs contigs, List<String> samples, String version, List<String> definitions) {
        List<String> lines = new ArrayList<>(List.of("##fileformat=VCFv4.2", "##source=tammar " + version));
        for (int contig = 0; contig < contigs.count(); contig++) {
            if (contigs.uniqueName(contig).matches(".*[,<>].*")) {
                throw new TammarException("the reference's contig " + contigs.uniqueName(contig)
                        + " has a comma or an angle bracket in its name, which VCF does not allow; rename the contig");
            }
            lines.add("##contig=<ID=" + contigs.uniqueName(contig) + ",length=" + contigs.length(contig) + ">");
        }
        lines.addAll(definitions);
        lines.add("##FORMAT=<ID=GT,Number=1,Type=String,Description=\"Genotype\">");
        for (String line : lines) {
            table.cells().name(line);
            table.endRow();
        }
        table.cells().text("#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO\tFORMAT");
        samples.forEach(table.cells()::name);
        table.endRow();
    }
}
