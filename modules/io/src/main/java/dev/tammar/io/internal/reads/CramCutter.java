package dev.tammar.io.internal.reads;

import dev.tammar.core.internal.text.PackedText;
import dev.tammar.io.internal.cram.CramDecoder;
import dev.tammar.io.internal.input.Input;

/** Cuts the records of CRAM. */
final class CramCutter extends AlignmentCutter {
    private final CramDecoder cram;

    private CramCutter(Input input, PackedText genome, boolean allTags) {
        super(input, allTags);
        cram = new CramDecoder(input, genome);
    }

    static RecordCutter open(Input input, PackedText genome, boolean allTags) {
        CramCutter cutter = new CramCutter(input, genome, allTags);
        cutter.cram.headerLines().forEach(cutter::readHeaderLine);
        return cutter;
    }

    @Override
    boolean readRecord() {
        return cram.next(record);
    }
}
