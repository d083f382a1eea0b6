package dev.tammar.io.internal.sam;

import dev.tammar.core.internal.batch.Alignment;
import dev.tammar.core.internal.batch.ByteColumn;
import dev.tammar.core.internal.batch.Cigar;
import dev.tammar.io.internal.BamLayout;
import dev.tammar.io.internal.Words;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * Writes records in uncompressed BAM encoding. Like samtools, it stores each integer tag in the smallest type that
 * holds it.
 */
final class BamSyntax extends RecordSyntax {
    /**
     * The most operations that BAM's CIGAR field holds. A longer CIGAR goes in the {@code CG} tag, with a placeholder
     * in the field (section 4.2.2 of the SAM specification).
     */
    private static final int MAX_CIGAR_ELEMENTS = 0xFFFF;

    private static final int CG = tag('C', 'G');

    @Override
    void fields(RecordFields record) {
        Alignment alignment = record.alignment;
        ByteColumn names = record.reads.names();
        boolean fits = alignment.cigarLength() <= MAX_CIGAR_ELEMENTS;
        Words.putInt(out, at + BamLayout.CONTIG, alignment.contig);
        Words.putInt(out, at + BamLayout.START, alignment.start);
        out[at + BamLayout.NAME_LENGTH] = (byte) (names.length(alignment.read) + 1);
        out[at + BamLayout.MAPQ] = (byte) alignment.mapq;
        Words.putShort(
                out,
                at + BamLayout.BIN,
                Bins.of(alignment.start, (long) alignment.start + Math.max(alignment.span, 1), Bins.BAI_DEPTH));
        Words.putShort(out, at + BamLayout.CIGAR_LENGTH, fits ? alignment.cigarLength() : 2);
        Words.putShort(out, at + BamLayout.FLAGS, record.flags);
        Words.putInt(out, at + BamLayout.READ_LENGTH, record.length);
        Words.putInt(out, at + BamLayout.MATE_CONTIG, record.mateContig);
        Words.putInt(out, at + BamLayout.MATE_START, record.mateStart);
        Words.putInt(out, at + BamLayout.TEMPLATE_LENGTH, alignment.templateLength);
        at += BamLayout.NAME;
        putRow(names, alignment.read);
        put(0);
        if (fits) {
            putCigar(record);
        } else {
            putNumber('I', Cigar.element(Cigar.SOFT_CLIP, record.length));
            putNumber('I', Cigar.element(Cigar.SKIP, alignment.span));
        }
        placeBases(record);
        ReadBytes.packBases(out, at, record.length);
        at += (record.length + 1) / 2;
        if (placeQualities(record)) {
            ReadBytes.toPhred(out, at, record.length);
        } else {
            Arrays.fill(out, at, at + record.length, BamLayout.NO_QUALITY);
        }
        at += record.length;
        if (!fits) {
            startTag(CG, 'B');
            put('I');
            putNumber('I', alignment.cigarLength());
            putCigar(record);
        }
    }

    private void putCigar(RecordFields record) {
        for (int i = 0; i < record.alignment.cigarLength(); i++) {
            putNumber('I', record.cigar(i));
        }
    }

    @Override
    void numberTag(int tag, long value) {
        char type;
        if (value >= 0) {
            type = value <= 0xFF ? 'C' : value <= 0xFFFF ? 'S' : 'I';
        } else {
            type = value >= Byte.MIN_VALUE ? 'c' : value >= Short.MIN_VALUE ? 's' : 'i';
        }
        startTag(tag, type);
        putNumber(type, value);
    }

    @Override
    void textTag(int tag, byte[] text, int from, int to) {
        startTag(tag, 'Z');
        put(text, from, to);
        put(0);
    }

    @Override
    void spelledTag(byte[] text, int from, int to) {
        int tag = tag(text[from], text[from + 1]);
        byte type = text[from + CommentTags.TYPE];
        int value = from + CommentTags.VALUE;
        if (type == 'i') {
            numberTag(tag, Long.parseLong(ascii(text, value, to)));
            return;
        }
        startTag(tag, type);
        switch (type) {
            case 'A' -> put(text[value]);
            case 'f' -> putSpelled(type, ascii(text, value, to));
            case 'B' -> {
                String[] items = ascii(text, value, to).split(",", -1);
                put(text[value]);
                putNumber('I', items.length - 1L);
                for (int i = 1; i < items.length; i++) {
                    putSpelled(text[value], items[i]);
                }
            }
            default -> {
                put(text, value, to);
                put(0);
            }
        }
    }

    private static String ascii(byte[] text, int from, int to) {
        return new String(text, from, to - from, StandardCharsets.ISO_8859_1);
    }

    private void putSpelled(int type, String number) {
        putNumber(type, type == 'f' ? Float.floatToIntBits(Float.parseFloat(number)) : Long.parseLong(number));
    }

    private void putNumber(int type, long value) {
        Words.putInt(out, at, (int) value);
        at += BamLayout.numberBytes(type);
    }

    private void startTag(int tag, int type) {
        Words.putInt(out, at, tag | (type << 16));
        at += 3;
    }

    @Override
    void end(int start) {
        Words.putInt(out, start, at - start - Integer.BYTES);
    }
}
