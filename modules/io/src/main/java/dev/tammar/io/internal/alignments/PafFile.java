package dev.tammar.io.internal.alignments;

import dev.tammar.core.internal.batch.ByteColumn;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.io.internal.output.Sink;
import dev.tammar.io.internal.sam.Encoder;
import dev.tammar.io.internal.sam.PafEncoder;
import java.nio.charset.StandardCharsets;

/** Writes a PAF file, which has no header and is never sorted. */
final class PafFile extends TextFile {
    private final Contigs contigs;
    private final ByteColumn names = new ByteColumn();
    private final boolean withComments;

    PafFile(Sink sink, Contigs contigs, boolean withComments) {
        super(sink);
        this.contigs = contigs;
        this.withComments = withComments;
        for (int contig = 0; contig < contigs.count(); contig++) {
            names.bytes().add(contigs.uniqueName(contig).getBytes(StandardCharsets.UTF_8));
            names.endRow();
        }
    }

    @Override
    public Encoder newEncoder() {
        return new PafEncoder(contigs, names, withComments);
    }
}
