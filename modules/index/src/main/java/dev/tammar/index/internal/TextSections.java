package dev.tammar.index.internal;

import dev.tammar.core.internal.memory.OffHeapArray;
import dev.tammar.core.internal.text.Breaks;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.core.internal.text.Names;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.index.internal.file.IndexImage;
import dev.tammar.index.internal.file.Section;
import java.util.EnumMap;
import java.util.Map;

/** Maps the arrays of a {@link PackedText} to the sections of an index file, and back. */
final class TextSections {
    private TextSections() {}

    static Map<Section, OffHeapArray> of(PackedText text) {
        Breaks breaks = text.breaks();
        Contigs contigs = text.contigs();
        Map<Section, OffHeapArray> arrays = new EnumMap<>(Section.class);
        arrays.put(Section.BASES, text.words());
        arrays.put(Section.BREAK_STARTS, breaks.starts());
        arrays.put(Section.BREAK_ENDS, breaks.ends());
        arrays.put(Section.BREAK_LETTERS, breaks.letters());
        arrays.put(Section.BREAK_DIRECTORY, breaks.directory());
        arrays.put(Section.BREAK_NEAR_BITS, breaks.nearBits());
        arrays.put(Section.CONTIG_STARTS, contigs.starts());
        arrays.put(Section.CONTIG_NAMES, contigs.names().bytes());
        arrays.put(Section.CONTIG_NAME_OFFSETS, contigs.names().offsets());
        arrays.put(Section.CONTIG_MD5S, contigs.md5s());
        arrays.put(Section.GENOME_STARTS, contigs.genomeStarts());
        arrays.put(Section.GENOME_NAMES, contigs.genomeNames().bytes());
        arrays.put(Section.GENOME_NAME_OFFSETS, contigs.genomeNames().offsets());
        arrays.put(Section.CONTIG_FLAGS, contigs.flags());
        return arrays;
    }

    static PackedText read(IndexImage image) {
        Breaks breaks = new Breaks(
                image.ints(Section.BREAK_STARTS),
                image.ints(Section.BREAK_ENDS),
                image.bytes(Section.BREAK_LETTERS),
                image.ints(Section.BREAK_DIRECTORY),
                image.longs(Section.BREAK_NEAR_BITS));
        Contigs contigs = new Contigs(
                image.ints(Section.CONTIG_STARTS),
                new Names(image.bytes(Section.CONTIG_NAMES), image.ints(Section.CONTIG_NAME_OFFSETS)),
                image.bytes(Section.CONTIG_MD5S),
                image.bytesOrNone(Section.CONTIG_FLAGS),
                image.ints(Section.GENOME_STARTS),
                new Names(image.bytes(Section.GENOME_NAMES), image.ints(Section.GENOME_NAME_OFFSETS)),
                image.header().namesClash());
        return new PackedText(image.longs(Section.BASES), image.header().textLength(), breaks, contigs);
    }
}
