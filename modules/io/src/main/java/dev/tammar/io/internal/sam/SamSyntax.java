package dev.tammar.io.internal.sam;

import dev.tammar.core.internal.batch.Alignment;
import dev.tammar.core.internal.batch.ByteColumn;
import dev.tammar.core.internal.batch.Cigar;
import dev.tammar.io.internal.Words;

/** Spells records as lines of SAM. */
final class SamSyntax extends RecordSyntax {
    /** For each number below 10,000, its four digits in the order of a little-endian word. */
    private static final int[] DIGITS = new int[10_000];

    static {
        for (int hundreds = 0; hundreds < 100; hundreds++) {
            DIGITS[hundreds] = 0x3030_3030 | ((hundreds / 10) << 16) | ((hundreds % 10) << 24);
        }
        for (int value = 100; value < DIGITS.length; value++) {
            DIGITS[value] = DIGITS[value % 100] | (DIGITS[value / 100] >>> 16);
        }
    }

    private final ByteColumn contigNames;

    SamSyntax(ByteColumn contigNames) {
        this.contigNames = contigNames;
    }

    @Override
    void fields(RecordFields record) {
        Alignment alignment = record.alignment;
        putRow(record.reads.names(), alignment.read);
        number(record.flags);
        contig(alignment.contig);
        number(alignment.start + 1L);
        number(alignment.mapq);
        cigar(record);
        if (record.mateContig == alignment.contig && alignment.contig != Alignment.NONE) {
            put('\t');
            put('=');
        } else {
            contig(record.mateContig);
        }
        number(record.mateStart + 1L);
        number(alignment.templateLength);
        put('\t');
        placeBases(record);
        passOrStar(record.length);
        put('\t');
        passOrStar(placeQualities(record) ? record.length : 0);
    }

    private void passOrStar(int placed) {
        at += placed;
        if (placed == 0) {
            put('*');
        }
    }

    private void contig(int contig) {
        put('\t');
        if (contig == Alignment.NONE) {
            put('*');
        } else {
            putRow(contigNames, contig);
        }
    }

    private void cigar(RecordFields record) {
        put('\t');
        int elements = record.alignment.cigarLength();
        if (elements == 0) {
            put('*');
        }
        for (int i = 0; i < elements; i++) {
            int element = record.cigar(i);
            decimal(Cigar.length(element));
            put(Cigar.letter(element));
        }
    }

    private void number(long value) {
        put('\t');
        decimal(value);
    }

    /** Writes a number below 10^12 in size, four digits at a time and with no branch on their count. */
    private void decimal(long value) {
        out[at] = '-';
        at += (int) (value >>> 63);
        long magnitude = Math.abs(value);
        if (magnitude < DIGITS.length) {
            int digits = DIGITS[(int) magnitude];
            // The added bit keeps the last digit of a zero.
            int zeros = Words.firstByte((digits & 0x0F0F_0F0F) | (1 << 24));
            Words.putLong(out, at, digits >>> (Byte.SIZE * zeros));
            at += Integer.BYTES - zeros;
        } else {
            longDecimal(magnitude);
        }
    }

    private void longDecimal(long magnitude) {
        decimal(magnitude / DIGITS.length);
        Words.putLong(out, at, DIGITS[(int) (magnitude % DIGITS.length)]);
        at += Integer.BYTES;
    }

    @Override
    void numberTag(int tag, long value) {
        startTag(tag, 'i');
        decimal(value);
    }

    @Override
    void textTag(int tag, byte[] text, int from, int to) {
        startTag(tag, 'Z');
        put(text, from, to);
    }

    /** Writes a tab and {@code XX:T:} in one store. */
    private void startTag(long tag, long type) {
        Words.putLong(out, at, '\t' | (tag << 8) | (':' << 24) | (type << 32) | ((long) ':' << 40));
        at += 6;
    }

    @Override
    void spelledTag(byte[] text, int from, int to) {
        put('\t');
        put(text, from, to);
    }

    @Override
    void end(int start) {
        put('\n');
    }
}
