package dev.tammar.io.internal.sam;

import dev.tammar.core.internal.batch.Alignment;
import dev.tammar.core.internal.batch.ByteColumn;
import dev.tammar.core.internal.batch.Cigar;
import dev.tammar.io.internal.Words;

/** Writes records as lines of SAM text. */
final class SamSyntax extends RecordSyntax {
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

    private void decimal(long value) {
        at = Decimal.write(value, out, at);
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

    private void startTag(int tag, int type) {
        Words.putInt(out, at, '\t' | (tag << 8) | (':' << 24));
        Words.putShort(out, at + 4, type | (':' << 8));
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
