package dev.tammar.io.internal.reads;

import dev.tammar.core.TammarException;
import dev.tammar.core.internal.Failures;
import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.core.internal.batch.SamFlags;
import dev.tammar.core.internal.text.Bases;
import dev.tammar.io.internal.BamLayout;
import dev.tammar.io.internal.Limits;
import dev.tammar.io.internal.Words;
import dev.tammar.io.internal.input.Input;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;

/** Cuts BAM into reads as they were sequenced, as {@code samtools fastq} does: primary records, turned to the forward strand. */
final class BamCutter extends RecordCutter {
    private static final int MAX_RECORD_BYTES = 4 * Limits.READ_BASES;
    private static final int HEADER_BYTES_READ = 1 << 20;

    private final InputStream bam;
    private final boolean keepTags;
    private final ByteList record = new ByteList();
    private boolean sortedByPosition;
    private boolean hasReadGroups;

    private BamCutter(Input input, boolean keepTags) {
        super(input);
        this.bam = new BufferedInputStream(input.content(), 1 << 16);
        this.keepTags = keepTags;
    }

    static RecordCutter open(Input input, boolean keepTags) {
        BamCutter cutter = new BamCutter(input, keepTags);
        try {
            cutter.skipHeader();
        } catch (IOException e) {
            throw cutter.failure(e);
        }
        return cutter;
    }

    @Override
    boolean isBam() {
        return true;
    }

    @Override
    boolean hasReadGroups() {
        return hasReadGroups;
    }

    private void skipHeader() throws IOException {
        bam.skipNBytes(BamLayout.MAGIC.length());
        int textBytes = readCount();
        read(Math.min(textBytes, HEADER_BYTES_READ));
        String header = record.toString();
        hasReadGroups = header.lines().anyMatch(line -> line.startsWith("@RG"));
        sortedByPosition = header.lines().findFirst().orElse("").contains("\tSO:coordinate");
        bam.skipNBytes(textBytes - record.size());
        for (int contigs = readCount(); contigs > 0; contigs--) {
            bam.skipNBytes(readCount() + (long) Integer.BYTES);
        }
    }

    @Override
    boolean cutFields(RawReads target) {
        try {
            while (readRecord()) {
                int flags = BamLayout.flags(record.array(), 0);
                if ((flags & (SamFlags.SECONDARY | SamFlags.SUPPLEMENTARY)) == 0) {
                    copyFields(flags, target);
                    return true;
                }
            }
            return false;
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private boolean readRecord() throws IOException {
        bam.mark(1);
        if (bam.read() < 0) {
            return false;
        }
        bam.reset();
        int size = readCount();
        if (size < BamLayout.NAME - Integer.BYTES || size > MAX_RECORD_BYTES) {
            throw damaged();
        }
        append(size);
        return true;
    }

    private void copyFields(int flags, RawReads target) {
        byte[] bytes = record.array();
        int length = Words.getInt(bytes, BamLayout.READ_LENGTH);
        if (length > Limits.READ_BASES) {
            throw tooLong();
        }
        int nameEnd = BamLayout.cigarStart(bytes, 0) - 1;
        int bases = BamLayout.basesStart(bytes, 0);
        int qualities = bases + (length + 1) / 2;
        if (length < 0 || nameEnd < BamLayout.NAME || qualities + length > record.size()) {
            throw damaged();
        }
        ByteList title = target.titles.bytes();
        title.add(bytes, BamLayout.NAME, nameEnd);
        if ((flags & SamFlags.PAIRED) != 0) {
            if (sortedByPosition) {
                throw error(
                        "the BAM is sorted by position, which parts the mates; pipe it through samtools collate -O");
            }
            title.add('/');
            title.add((flags & SamFlags.SECOND_MATE) == 0 ? '1' : '2');
        }
        if (keepTags && !BamTags.appendAsText(bytes, qualities + length, record.size(), title)) {
            throw damaged();
        }
        boolean reverse = (flags & SamFlags.REVERSE) != 0;
        copyBases(bases, length, reverse, target.bases.bytes());
        if (length > 0 && bytes[qualities] != BamLayout.NO_QUALITY) {
            copyQualities(qualities, length, reverse, target.qualities.bytes());
        }
    }

    private void copyBases(int from, int length, boolean reverse, ByteList target) {
        byte[] letters = target.reserve(length);
        int start = target.size();
        for (int i = 0; i < length; i++) {
            byte letter = BamLayout.letter(record.array(), from, i);
            letters[start + (reverse ? length - 1 - i : i)] = reverse ? Bases.complement(letter) : letter;
        }
        target.setSize(start + length);
    }

    private void copyQualities(int from, int length, boolean reverse, ByteList target) {
        byte[] text = target.reserve(length);
        int start = target.size();
        for (int i = 0; i < length; i++) {
            text[start + (reverse ? length - 1 - i : i)] = (byte) (record.array()[from + i] + '!');
        }
        target.setSize(start + length);
    }

    /** Starts {@link #record} anew with a number that must not be negative. */
    private int readCount() throws IOException {
        read(Integer.BYTES);
        int count = Words.getInt(record.array(), 0);
        if (count < 0) {
            throw damaged();
        }
        return count;
    }

    private void read(int count) throws IOException {
        record.clear();
        append(count);
    }

    private void append(int count) throws IOException {
        if (bam.readNBytes(record.reserve(count), record.size(), count) < count) {
            throw new EOFException();
        }
        record.setSize(record.size() + count);
    }

    private TammarException failure(IOException cause) {
        return cause instanceof EOFException
                ? error("the BAM is truncated; copy or download it again")
                : Failures.reading(input.name(), cause);
    }

    private TammarException damaged() {
        return error("the BAM is damaged; copy or download it again");
    }
}
