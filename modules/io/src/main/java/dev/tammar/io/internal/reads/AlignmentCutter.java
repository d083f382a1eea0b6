package dev.tammar.io.internal.reads;

import dev.tammar.core.TammarException;
import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.core.internal.batch.SamFlags;
import dev.tammar.io.internal.BamLayout;
import dev.tammar.io.internal.Limits;
import dev.tammar.io.internal.Words;
import dev.tammar.io.internal.input.Input;
import dev.tammar.io.internal.sam.BaseTags;
import dev.tammar.io.internal.sam.ReadGroup;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/**
 * Recovers the original reads from BAM or CRAM records, as {@code samtools fastq} does. It takes only primary records,
 * and reverse-complements those on the reverse strand.
 */
abstract class AlignmentCutter extends RecordCutter {
    private static final byte[] LETTERS = BamLayout.LETTERS.getBytes(StandardCharsets.US_ASCII);
    private static final byte[] COMPLEMENTS = "=TGKCYSBAWRDMHVN".getBytes(StandardCharsets.US_ASCII);

    /** The current record, in BAM encoding. */
    final ByteList record = new ByteList();

    private final boolean allTags;
    private final List<ReadGroup> readGroups = new ArrayList<>();
    private final List<String> programs = new ArrayList<>();
    private boolean groupedByName;
    private boolean aligned;

    AlignmentCutter(Input input, boolean allTags) {
        super(input);
        this.allTags = allTags;
    }

    /** Reads the next record into {@link #record}. Returns false at the end of the file. */
    abstract boolean readRecord();

    final void readHeaderLine(String line) {
        groupedByName |= line.startsWith("@HD")
                && !line.contains("\tSO:coordinate")
                && (line.contains("\tSO:queryname") || line.contains("\tGO:query"));
        aligned |= line.startsWith("@SQ");
        if (line.startsWith("@PG") && line.contains("\tID:")) {
            programs.add(line);
        }
        if (line.startsWith("@RG") && line.contains("\tID:")) {
            readGroups.add(ReadGroup.ofHeaderLine(line));
        }
    }

    @Override
    final boolean isBam() {
        return true;
    }

    @Override
    final boolean matesMayBeApart() {
        return !groupedByName;
    }

    @Override
    final List<String> programs() {
        return programs;
    }

    @Override
    final List<ReadGroup> readGroups() {
        return readGroups;
    }

    @Override
    final boolean cutFields(RawReads target) {
        while (readRecord()) {
            int flags = BamLayout.flags(record.array(), 0);
            if ((flags & (SamFlags.SECONDARY | SamFlags.SUPPLEMENTARY)) == 0) {
                copyFields(flags, target);
                return true;
            }
        }
        return false;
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

            title.add('/');
            title.add((flags & SamFlags.SECOND_MATE) == 0 ? '1' : '2');
        }
        int tags = title.size();
        BamTags.Wanted wanted =
                !allTags ? BamTags.Wanted.ORIGIN_ONLY : aligned ? BamTags.Wanted.WITHOUT_ALIGNMENT : BamTags.Wanted.ALL;
        if (!BamTags.appendAsText(bytes, qualities + length, record.size(), wanted, title)) {
            throw damaged();
        }
        boolean reverse = (flags & SamFlags.REVERSE) != 0;
        if (reverse && allTags) {
            BaseTags.reverseAll(title.array(), tags, title.size(), length);
        }
        target.qcFailures.set(target.size(), (flags & SamFlags.QC_FAIL) != 0);
        copyBases(bases, length, reverse, target.bases.bytes());
        if (length > 0 && bytes[qualities] != BamLayout.NO_QUALITY) {
            copyQualities(qualities, length, reverse, target.qualities.bytes());
        }
    }

    private void copyBases(int from, int length, boolean reverse, ByteList target) {
        byte[] letters = target.reserve(length);
        int start = target.size();
        byte[] packed = record.array();
        byte[] spelling = reverse ? COMPLEMENTS : LETTERS;
        int step = reverse ? -1 : 1;
        int at = reverse ? start + length - 1 : start;
        for (int i = 0; i < length / 2; i++, at += 2 * step) {
            letters[at] = spelling[(packed[from + i] >> 4) & 0xF];
            letters[at + step] = spelling[packed[from + i] & 0xF];
        }
        if (length % 2 == 1) {
            letters[at] = spelling[(packed[from + length / 2] >> 4) & 0xF];
        }
        target.setSize(start + length);
    }

    private void copyQualities(int from, int length, boolean reverse, ByteList target) {
        byte[] text = target.reserve(length);
        int start = target.size();
        byte[] stored = record.array();
        if (reverse) {
            for (int i = 0; i < length; i++) {
                text[start + length - 1 - i] = (byte) (stored[from + i] + '!');
            }
        } else {
            for (int i = 0; i < length; i++) {
                text[start + i] = (byte) (stored[from + i] + '!');
            }
        }
        target.setSize(start + length);
    }

    final TammarException damaged() {
        return error("the record is damaged; copy or download the file again");
    }
}
