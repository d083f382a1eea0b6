package dev.tammar.io.internal.reads;

import dev.tammar.core.TammarException;
import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.core.internal.batch.SamFlags;
import dev.tammar.core.internal.text.Bases;
import dev.tammar.io.internal.BamLayout;
import dev.tammar.io.internal.Limits;
import dev.tammar.io.internal.Words;
import dev.tammar.io.internal.input.Input;
import dev.tammar.io.internal.sam.ReadGroup;
import java.util.ArrayList;
import java.util.List;

/** Cuts BAM or CRAM into reads as they were sequenced, as {@code samtools fastq} does: primary records, turned to the forward strand. */
abstract class AlignmentCutter extends RecordCutter {
    /** The record that is being cut, as BAM has it. */
    final ByteList record = new ByteList();

    private final boolean allTags;
    private final List<ReadGroup> readGroups = new ArrayList<>();
    private boolean sortedByPosition;

    AlignmentCutter(Input input, boolean allTags) {
        super(input);
        this.allTags = allTags;
    }

    /** Fills {@link #record}; false at the end of the file. */
    abstract boolean readRecord();

    final void readHeaderLine(String line) {
        sortedByPosition |= line.startsWith("@HD") && line.contains("\tSO:coordinate");
        if (line.startsWith("@RG") && line.contains("\tID:")) {
            readGroups.add(ReadGroup.ofHeaderLine(line));
        }
    }

    @Override
    final boolean isBam() {
        return true;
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
            if (sortedByPosition) {
                throw error(
                        "the file is sorted by position, which parts the mates; pipe it through samtools collate -O");
            }
            title.add('/');
            title.add((flags & SamFlags.SECOND_MATE) == 0 ? '1' : '2');
        }
        if (!BamTags.appendAsText(bytes, qualities + length, record.size(), allTags, title)) {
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

    final TammarException damaged() {
        return error("the record is damaged; copy or download the file again");
    }
}
