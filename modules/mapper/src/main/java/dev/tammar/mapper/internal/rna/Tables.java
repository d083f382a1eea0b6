package dev.tammar.mapper.internal.rna;

import dev.tammar.core.internal.batch.ByteList;

/** Writes the rows of STAR's tables, which are a name followed by tab-separated numbers. */
final class Tables {
    private Tables() {}

    /** Adds the numbers after a row's name, and ends the row. */
    static void endRow(ByteList table, long... numbers) {
        for (long number : numbers) {
            table.add('\t');
            table.addDecimal(number);
        }
        table.add('\n');
    }
}
