package dev.tammar.compare.internal.job;

import dev.tammar.compare.internal.coregenome.SnpMatrix;
import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.io.internal.output.Sink;
import dev.tammar.io.internal.output.TableRows;
import java.util.List;
import java.util.StringJoiner;

/** Writes the SNPs of a core: as VCF, with a haploid sample a genome, and as an alignment. */
public final class SnpFiles {
    private final Contigs contigs;
    private final List<String> names;
    private final SnpMatrix snps;

    public SnpFiles(CoreResult result) {
        contigs = result.contigs();
        names = result.core().names();
        snps = result.core().snps();
    }

    public void writeFasta(Sink sink) {
        Table table = new Table(sink);
        byte[] letters = new byte[Math.toIntExact(snps.siteCount())];
        for (int genome = 0; genome < names.size(); genome++) {
            for (int site = 0; site < letters.length; site++) {
                letters[site] = Bases.letter(snps.base(genome, site));
            }
            // A blank would end the record's name.
            table.addFasta(names.get(genome).replace(' ', '_'), letters);
        }
    }

    public void writeVcf(Sink sink, String version) {
        Table table = new Table(sink);
        VcfHeader.add(table, contigs, names, version);
        int[] bases = new int[names.size()];
        for (long site = 0; site < snps.siteCount(); site++) {
            for (int genome = 0; genome < bases.length; genome++) {
                bases[genome] = snps.base(genome, site);
            }
            addRecord(table.cells(), snps.position(site), bases);
            table.endRow();
        }
    }

    /** The first of the bases is the reference's. */
    private void addRecord(TableRows row, long position, int[] bases) {
        int seen = 0;
        for (int base : bases) {
            seen |= 1 << base;
        }
        byte[] genotypes = {'0', '0', '0', '0', '.'};
        StringJoiner alternatives = new StringJoiner(",");
        byte allele = '0';
        for (int base = 0; base < Bases.OTHER; base++) {
            if (base != bases[0] && (seen & (1 << base)) != 0) {
                alternatives.add(letter(base));
                genotypes[base] = ++allele;
            }
        }
        int contig = contigs.contigAt(position);
        row.name(contigs.names().utf8(contig)).number(position - contigs.start(contig) + 1);
        row.text(".").text(letter(bases[0])).text(alternatives.toString()).text(VcfHeader.QUAL_TO_FORMAT);
        for (int base : bases) {
            row.cell().add(genotypes[base]);
        }
    }

    private static String letter(int base) {
        return Character.toString(Bases.letter(base));
    }
}
