package dev.tammar.mapper.internal.rna;

import dev.tammar.core.internal.batch.ByteList;

/** STAR's tables have no header, and a row is a name and some numbers. */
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
