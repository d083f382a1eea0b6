package dev.tammar.io.internal.output;

import dev.tammar.core.internal.batch.ByteList;
import java.nio.charset.StandardCharsets;

/** Appends tab-separated rows to a {@link ByteList}, a cell at a time. Each worker has its own. */
public final class TableRows {
    /** What makes a spreadsheet take a cell for a formula, or for quoted text that may hold one. */
    private static final String FORMULA_STARTS = "=+-@\"";

    private final ByteList target;
    private final boolean guardsNames;
    private boolean inRow;

    private TableRows(ByteList target, boolean guardsNames) {
        this.target = target;
        this.guardsNames = guardsNames;
    }

    /** Rows that people open in spreadsheets: a name that would start a formula gets a leading {@code '}. */
    public static TableRows tsv(ByteList target) {
        return new TableRows(target, true);
    }

    /** Rows of a format such as BED or PAF, whose names must match those in other files. */
    public static TableRows verbatim(ByteList target) {
        return new TableRows(target, false);
    }

    /** A whole row of tammar's own words. */
    public void header(String... columns) {
        for (String column : columns) {
            text(column);
        }
        endRow();
    }

    public TableRows name(String name) {
        return name(name.getBytes(StandardCharsets.UTF_8));
    }

    public TableRows name(byte[] utf8) {
        return name(utf8, 0, utf8.length);
    }

    /** A cell of the user's text. Tabs, line ends and other control characters in it become spaces. */
    public TableRows name(byte[] utf8, int from, int to) {
        ByteList cell = cell();
        if (guardsNames && from < to && FORMULA_STARTS.indexOf(utf8[from]) >= 0) {
            cell.add('\'');
        }
        byte[] bytes = cell.reserve(to - from);
        int end = cell.size();
        for (int i = from; i < to; i++) {
            bytes[end++] = (utf8[i] & 0xFF) < ' ' ? (byte) ' ' : utf8[i];
        }
        cell.setSize(end);
        return this;
    }

    public TableRows number(long value) {
        cell().addDecimal(value);
        return this;
    }

    /** {@code +} or {@code -}. */
    public TableRows strand(boolean reverse) {
        cell().add(reverse ? '-' : '+');
        return this;
    }

    /** A cell of tammar's own ASCII text, written as it is. */
    public TableRows text(String ascii) {
        cell(ascii);
        return this;
    }

    /** Starts a cell with such text, and returns the list that the caller appends the rest to. */
    public ByteList cell(String ascii) {
        ByteList cell = cell();
        for (int i = 0; i < ascii.length(); i++) {
            cell.add(ascii.charAt(i));
        }
        return cell;
    }

    /** Starts a cell, such as one of bases, that the caller appends to the returned list. */
    public ByteList cell() {
        if (inRow) {
            target.add('\t');
        }
        inRow = true;
        return target;
    }

    public void endRow() {
        target.add('\n');
        inRow = false;
    }
}
