package dev.tammar.io.internal.reads;

import dev.tammar.core.internal.text.PackedText;
import dev.tammar.io.internal.cram.CramDecoder;
import dev.tammar.io.internal.input.Input;

/** Reads the records of a CRAM file as input reads. */
final class CramCutter extends AlignmentCutter {
    private final CramDecoder cram;

    private CramCutter(Input input, PackedText genome, ReadOptions options) {
        super(input, options.comments());
        cram = new CramDecoder(input, genome, options.threads() > 1);
    }

    static RecordCutter open(Input input, PackedText genome, ReadOptions options) {
        CramCutter cutter = new CramCutter(input, genome, options);
        cutter.cram.headerLines().forEach(cutter::readHeaderLine);
        return cutter;
    }

    @Override
    boolean readRecord() {
        return cram.next(record);
    }

    @Override
    public void close() {
        cram.close();
        super.close();
    }
}
