package dev.tammar.io.internal.sam;

import dev.tammar.core.internal.batch.Alignment;
import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.core.internal.batch.ReadBatch;
import dev.tammar.core.internal.batch.SamFlags;
import dev.tammar.io.internal.BamLayout;
import dev.tammar.io.internal.Words;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Encodes reads as unaligned BAM records, uncompressed, with their comments as tags. */
public final class UnalignedBam {
    /**
     * The bytes to reserve in every record for the fixed fields, the read name, and writes that store a few bytes past
     * their end.
     */
    private static final int FIXED_ROOM = 512;

    private final BamSyntax syntax = new BamSyntax();
    private final CommentTags tags = new CommentTags();
    private final RecordFields record = new RecordFields();

    public UnalignedBam() {
        record.alignment.contig = record.alignment.start = record.mateContig = record.mateStart = Alignment.NONE;
    }

    public static ByteList header(List<ReadGroup> groups, List<String> programs) {
        byte[] text = ("@HD\tVN:1.6\tSO:unsorted\tGO:query\n" + ReadGroup.headerLines(groups, programs))
                .getBytes(StandardCharsets.UTF_8);
        ByteList bam = new ByteList();
        bam.add(BamLayout.MAGIC.getBytes(StandardCharsets.US_ASCII));
        Words.addInt(bam, text.length);
        bam.add(text);
        Words.addInt(bam, 0);
        return bam;
    }

    /** Returns an upper bound on the size in bytes of this read's record. */
    public static int room(ReadBatch reads, int read) {
        return FIXED_ROOM + 2 * (reads.bases().length(read) + reads.comments().length(read));
    }

    public void add(ReadBatch reads, int read, ByteList target) {
        int mate = reads.startsPair(read) ? SamFlags.FIRST_MATE : SamFlags.SECOND_MATE;
        record.flags = SamFlags.UNMAPPED | (reads.isPaired(read) ? SamFlags.PAIRED | SamFlags.MATE_UNMAPPED | mate : 0);
        record.reads = reads;
        record.flags |= record.qcFlag(read);
        record.alignment.read = read;
        record.length = reads.bases().length(read);
        int start = target.size();
        syntax.out = target.reserve(room(reads, read));
        syntax.at = start;
        syntax.fields(record);
        tags.write(
                reads.comments().array(),
                reads.comments().start(read),
                reads.comments().end(read),
                true,
                syntax);
        syntax.end(start);
        target.setSize(syntax.at);
    }
}
