package dev.tammar.api.internal.assemblies;

import dev.tammar.index.internal.Reference;
import dev.tammar.io.internal.output.Sink;
import dev.tammar.io.internal.output.TableRows;
import dev.tammar.tree.internal.palindrome.Palindromes;

/** Writes palindromes, and counts them. */
public final class PalindromeRows implements Palindromes.Sink {
    private static final int MAX_BED_SCORE = 1000;

    private final Layout layout;
    private final boolean bed;
    private final Table table;
    private long count;

    public PalindromeRows(Reference reference, boolean bed, Sink sink) {
        this.layout = Layout.of(reference);
        this.bed = bed;
        table = bed
                ? new Table(sink)
                : new Table(sink, "genome", "contig", "start", "end", "arm", "loop", "mismatches");
    }

    @Override
    public void accept(long start, long arm, long loop, long mismatches) {
        TableRows row = table.cells();
        long end = start + 2 * arm + loop;
        if (bed) {
            layout.addBedPlace(row, start, end);
            row.text("arm" + arm + "_loop" + loop)
                    .number(Math.min(mismatches, MAX_BED_SCORE))
                    .text(".");
            layout.addGenome(row, start);
        } else {
            layout.addPlace(row, start, end);
            row.number(arm).number(loop).number(mismatches);
        }
        table.endRow();
        count++;
    }

    public long count() {
        return count;
    }
}
