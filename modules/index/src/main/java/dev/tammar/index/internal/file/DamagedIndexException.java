package dev.tammar.index.internal.file;

import dev.tammar.core.TammarException;

/** Thrown when an index was truncated or changed after it was written. */
public final class DamagedIndexException extends TammarException {
    private static final long serialVersionUID = 1;

    public DamagedIndexException(String name, String cause) {
        super(name + ": the index is truncated or damaged: " + cause + "; rebuild it with 'tammar index'");
    }
}
