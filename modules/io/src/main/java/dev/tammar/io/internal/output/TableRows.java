package dev.tammar.io.internal.output;

import dev.tammar.core.internal.batch.ByteList;
import java.nio.charset.StandardCharsets;

/** Appends tab-separated rows to a {@link ByteList}, one cell at a time. It is not thread-safe. */
public final class TableRows {
    /**
     * A cell that starts with one of these characters is taken by a spreadsheet for a formula, or for quoted text that
     * may hold one.
     */
    private static final String FORMULA_STARTS = "=+-@\"";

    private final ByteList target;
    private final boolean guardsNames;
    private boolean inRow;

    private TableRows(ByteList target, boolean guardsNames) {
        this.target = target;
        this.guardsNames = guardsNames;
    }

    /**
     * Creates rows for a table that may be opened in a spreadsheet. A name that would be taken for a formula gets a
     * leading {@code '}.
     */
    public static TableRows tsv(ByteList target) {
        return new TableRows(target, true);
    }

    /**
     * Creates rows for a format such as BED or PAF, in which names are not escaped, as they must match those in other
     * files.
     */
    public static TableRows verbatim(ByteList target) {
        return new TableRows(target, false);
    }

    /** Appends a header row. The column names must be ASCII, and are not escaped. */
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

    /**
     * Appends a cell of text that came from the user, such as a contig name. Tabs, line ends and other control
     * characters become spaces.
     */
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

    /** Appends a cell with {@code -} for the reverse strand, or {@code +} for the forward strand. */
    public TableRows strand(boolean reverse) {
        cell().add(reverse ? '-' : '+');
        return this;
    }

    /**
     * Appends a cell of fixed ASCII text, without escaping. Use {@link #name(String)} for text that came from the user.
     */
    public TableRows text(String ascii) {
        cell(ascii);
        return this;
    }

    /** Starts a cell with the prefix {@code ascii}, and returns the buffer to which the caller appends the rest. */
    public ByteList cell(String ascii) {
        ByteList cell = cell();
        for (int i = 0; i < ascii.length(); i++) {
            cell.add(ascii.charAt(i));
        }
        return cell;
    }

    /** Starts an empty cell, and returns the buffer to which the caller appends its contents. */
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
