package dev.tammar.compare.internal.job.core;

import dev.tammar.compare.internal.coregenome.SnpMatrix;
import dev.tammar.compare.internal.job.GenomeNames;
import dev.tammar.compare.internal.job.Table;
import dev.tammar.compare.internal.job.VcfHeader;
import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.io.internal.output.Sink;
import dev.tammar.io.internal.output.TableRows;
import java.util.List;
import java.util.StringJoiner;

/** Writes the SNPs of {@code core} as VCF, with one haploid sample for each genome, and as a FASTA alignment. */
public final class SnpFiles {
    private final Contigs contigs;
    private final List<String> names;
    private final PackedText reference;
    private final SnpMatrix snps;
    private final int[] sites;

    public SnpFiles(CoreResult result) {
        contigs = result.contigs();
        names = result.core().names();
        reference = result.core().reference();
        snps = result.core().calls();
        sites = result.core().sites();
    }

    public void writeFasta(Sink sink) {
        Table table = new Table(sink);
        byte[] letters = new byte[sites.length];
        for (int genome = 0; genome < names.size(); genome++) {
            for (int site = 0; site < letters.length; site++) {
                letters[site] = Bases.letter(snps.base(genome, sites[site]));
            }
            table.addFasta(GenomeNames.asWord(names.get(genome)), letters);
        }
    }

    public void writeVcf(Sink sink, String version) {
        Table table = new Table(sink);
        VcfHeader.add(table, contigs, names, version);
        int[] bases = new int[names.size()];
        for (int site : sites) {
            for (int genome = 0; genome < bases.length; genome++) {
                bases[genome] = snps.base(genome, site);
            }
            addRecord(table.cells(), snps.position(site), bases);
            table.endRow();
        }
    }

    private void addRecord(TableRows row, long position, int[] bases) {
        int own = reference.base(position);
        int seen = 0;
        for (int base : bases) {
            seen |= 1 << base;
        }
        byte[] genotypes = {'0', '0', '0', '0', '.'};
        StringJoiner alternatives = new StringJoiner(",");
        byte allele = '0';
        for (int base = 0; base < Bases.OTHER; base++) {
            if (base != own && (seen & (1 << base)) != 0) {
                alternatives.add(letter(base));
                genotypes[base] = ++allele;
            }
        }
        int contig = contigs.contigAt(position);
        row.name(contigs.names().utf8(contig)).number(position - contigs.start(contig) + 1);
        row.text(".").text(letter(own)).text(alternatives.toString()).text(VcfHeader.QUAL_TO_FORMAT);
        for (int base : bases) {
            row.cell().add(genotypes[base]);
        }
    }

    private static String letter(int base) {
        return Character.toString(Bases.letter(base));
    }
}
