package dev.tammar.mapper.internal.rna;

import dev.tammar.core.internal.genes.Motif;
import java.util.Arrays;
import java.util.Locale;

/**
 * Writes counts under the labels of STAR's {@code Log.final.out}, which MultiQC and nf-core/rnaseq read. A "read" there is
 * a fragment. The log has no times, so that it is the same for every run.
 */
final class StarLog {
    private final StringBuilder text = new StringBuilder();

    private StarLog() {}

    static String of(RnaStats stats) {
        StarLog log = new StarLog();
        log.count("Number of input reads", stats.fragments);
        log.count("Average input read length", stats.bases / Math.max(stats.fragments, 1));
        log.addUnique(stats);
        log.heading("MULTI-MAPPING READS:");
        log.countAndShare("reads mapped to multiple loci", stats.multiple, stats.fragments);
        // The categories with a count of 0 do not exist in tammar, but programs that parse this log need their lines.
        log.countAndShare("reads mapped to too many loci", 0, stats.fragments);
        log.heading("UNMAPPED READS:");
        log.countAndShare("reads unmapped: too many mismatches", 0, stats.fragments);
        log.countAndShare(
                "reads unmapped: too short", stats.fragments - stats.unique - stats.multiple, stats.fragments);
        log.countAndShare("reads unmapped: other", 0, stats.fragments);
        return log.text.toString();
    }

    private void addUnique(RnaStats stats) {
        heading("UNIQUE READS:");
        count("Uniquely mapped reads number", stats.unique);
        percentage("Uniquely mapped reads %", stats.unique, stats.fragments);
        mean("Average mapped length", stats.alignedBases, stats.unique);
        count("Number of splices: Total", Arrays.stream(stats.introns).sum());
        count("Number of splices: Annotated (sjdb)", stats.knownIntrons);
        count("Number of splices: GT/AG", stats.introns[Motif.GT_AG.code()] + stats.introns[Motif.CT_AC.code()]);
        count("Number of splices: GC/AG", stats.introns[Motif.GC_AG.code()] + stats.introns[Motif.CT_GC.code()]);
        count("Number of splices: AT/AC", stats.introns[Motif.AT_AC.code()] + stats.introns[Motif.GT_AT.code()]);
        count("Number of splices: Non-canonical", stats.introns[Motif.OTHER.code()]);
        percentage("Mismatch rate per base, %", stats.mismatches, stats.alignedBases);
        percentage("Deletion rate per base", stats.deletedBases, stats.alignedBases);
        mean("Deletion average length", stats.deletedBases, stats.deletions);
        percentage("Insertion rate per base", stats.insertedBases, stats.alignedBases);
        mean("Insertion average length", stats.insertedBases, stats.insertions);
    }

    private void heading(String heading) {
        text.append(String.format(Locale.ROOT, "%49s\n", heading));
    }

    private void countAndShare(String what, long count, long all) {
        count("Number of " + what, count);
        percentage("% of " + what, count, all);
    }

    private void count(String label, long count) {
        line(label, String.valueOf(count));
    }

    private void percentage(String label, long part, long whole) {
        line(label, String.format(Locale.ROOT, "%.2f%%", 100.0 * part / Math.max(whole, 1)));
    }

    private void mean(String label, long sum, long count) {
        line(label, String.format(Locale.ROOT, "%.2f", (double) sum / Math.max(count, 1)));
    }

    private void line(String label, String value) {
        text.append(String.format(Locale.ROOT, "%47s |\t%s\n", label, value));
    }
}
