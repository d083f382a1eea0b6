package dev.tammar.index.internal.file;

import java.util.Locale;

/** The sections of an index file, one for each array. The ids are part of the file format, and must never change. */
public enum Section {
    BASES(1),
    BREAK_STARTS(2),
    BREAK_ENDS(3),
    BREAK_LETTERS(4),
    BREAK_DIRECTORY(5),
    BREAK_NEAR_BITS(6),
    CONTIG_STARTS(7),
    CONTIG_NAMES(8),
    CONTIG_NAME_OFFSETS(9),
    CONTIG_MD5S(10),
    GENOME_STARTS(11),
    GENOME_NAMES(12),
    GENOME_NAME_OFFSETS(13),
    CONTIG_FLAGS(27),
    COVER(14),
    SAMPLE_RANKS(15),
    SAMPLE_LCP(16),
    SAMPLE_BLOCK_MINIMA(17),
    SAMPLE_SPARSE_TABLE(18),
    QMER_TABLE(19),
    SUFFIXES(20),
    BWT_BLOCKS(21),
    BWT_SUPERBLOCKS(22),
    BWT_TOTALS(23),
    RUN_RANKS(24),
    RUN_POSITIONS(25),
    SUFFIX_SAMPLE(26),
    /** The checksums of the other sections' blocks. This constant must stay last, because it is written last. */
    BLOCK_CHECKSUMS(32);

    private final int id;

    Section(int id) {
        this.id = id;
    }

    public int id() {
        return id;
    }

    /** Returns whether this is a table of contigs, names or runs of N. Jobs read all of these before they search. */
    boolean describesContigs() {
        return compareTo(COVER) < 0 && this != BASES && this != BREAK_DIRECTORY && this != BREAK_NEAR_BITS;
    }

    /** Returns the name of the section with this id, for error messages. */
    public static String describe(int id) {
        for (Section section : values()) {
            if (section.id == id) {
                return section.name().toLowerCase(Locale.ROOT).replace('_', ' ');
            }
        }
        return "number " + id;
    }
}
