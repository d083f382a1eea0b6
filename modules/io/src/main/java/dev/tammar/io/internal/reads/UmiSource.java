package dev.tammar.io.internal.reads;

/** Where a read's unique molecular identifier stands. */
public enum UmiSource {
    NONE,
    /** In {@code RX}, among a record's tags or in a read's comment. */
    TAG,
    /** At the end of the name, after a colon or an underscore. */
    NAME
}
