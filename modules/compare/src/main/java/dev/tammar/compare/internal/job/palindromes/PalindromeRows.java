package dev.tammar.compare.internal.job.palindromes;

import dev.tammar.compare.internal.job.Genomes;
import dev.tammar.compare.internal.job.Table;
import dev.tammar.compare.internal.palindrome.Palindromes;
import dev.tammar.core.internal.text.GenomeLayout;
import dev.tammar.index.internal.Reference;
import dev.tammar.io.internal.output.Sink;

/** Writes palindromes, and counts them. */
public final class PalindromeRows implements Palindromes.Sink {
    private static final int MAX_BED_SCORE = 1000;

    private final GenomeLayout layout;
    private final boolean bed;
    private final Table table;
    private long count;

    public PalindromeRows(Reference reference, boolean bed, Sink sink) {
        this.layout = Genomes.in(reference).layout();
        this.bed = bed;
        table = bed
                ? new Table(sink)
                : new Table(sink, "genome", "contig", "start", "end", "arm", "loop", "mismatches");
    }

    @Override
    public void accept(long start, long arm, long loop, long mismatches) {
        long end = start + 2 * arm + loop;
        if (bed) {
            table.addBedLocus(layout, start, end)
                    .text("arm" + arm + "_loop" + loop)
                    .number(Math.min(mismatches, MAX_BED_SCORE))
                    .text(".");
            table.addGenome(layout, start);
        } else {
            table.addLocus(layout, start, end).number(arm).number(loop).number(mismatches);
        }
        table.endRow();
        count++;
    }

    public long count() {
        return count;
    }
}
