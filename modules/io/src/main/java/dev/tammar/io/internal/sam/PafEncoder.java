package dev.tammar.io.internal.sam;

import dev.tammar.core.internal.batch.Alignment;
import dev.tammar.core.internal.batch.AlignmentBatch;
import dev.tammar.core.internal.batch.ByteColumn;
import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.core.internal.batch.ReadBatch;
import dev.tammar.core.internal.batch.SamFlags;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.io.internal.output.TableRows;

/** Encodes the mapped records of a batch as PAF. As in minimap2, the names of mates end in {@code /1} and {@code /2}. */
public final class PafEncoder implements Encoder {
    /**
     * The bytes to reserve beyond a comment's length: for a {@code CO:Z:} prefix, and for writes that store a few bytes
     * past their end.
     */
    private static final int COMMENT_ROOM = 32;

    private final Contigs contigs;
    private final ByteColumn contigNames;
    private final boolean withComments;
    private final PafRows rows = new PafRows();
    private final CommentTags commentTags = new CommentTags();
    private final SamSyntax tagSyntax;

    public PafEncoder(Contigs contigs, ByteColumn contigNames, boolean withComments) {
        this.contigs = contigs;
        this.contigNames = contigNames;
        this.withComments = withComments;
        tagSyntax = new SamSyntax(contigNames);
        commentTags.reserve(PafRows.OWN_TAGS + " de cs");
    }

    @Override
    public void encode(ReadBatch reads, AlignmentBatch alignments, EncodedBatch target) {
        target.clear();
        ByteList text = target.records().bytes();
        TableRows row = TableRows.verbatim(text);
        for (int i = 0; i < alignments.size(); i++) {
            Alignment record = alignments.get(i);
            if (!record.has(SamFlags.UNMAPPED)) {
                setQuery(reads, record);
                setReference(record);
                rows.add(record, record.score, row);
                if (withComments) {
                    addComment(reads.comments(), record, text);
                }
                row.endRow();
                target.endRecord(record);
            }
        }
    }

    private void setQuery(ReadBatch reads, Alignment record) {
        PafRows.Stretch query = rows.query;
        setName(reads.names(), record.read, query);
        if (reads.isPaired(record.read)) {
            query.name.add('/');
            query.name.add(reads.startsPair(record.read) ? '1' : '2');
        }
        query.length = reads.bases().length(record.read);
        query.start = record.clippedBefore();
        query.end = query.length - record.clippedAfter();
    }

    private void setReference(Alignment record) {
        PafRows.Stretch reference = rows.reference;
        setName(contigNames, record.contig, reference);
        reference.length = contigs.length(record.contig);
        reference.start = Integer.toUnsignedLong(record.start);
        reference.end = reference.start + record.span;
    }

    private static void setName(ByteColumn names, int row, PafRows.Stretch stretch) {
        stretch.name.clear();
        names.copyRow(row, stretch.name);
    }

    private void addComment(ByteColumn comments, Alignment record, ByteList text) {
        tagSyntax.out = text.reserve(COMMENT_ROOM + comments.length(record.read));
        tagSyntax.at = text.size();
        commentTags.write(
                comments.array(),
                comments.start(record.read),
                comments.end(record.read),
                !record.has(SamFlags.SECONDARY),
                tagSyntax);
        text.setSize(tagSyntax.at);
    }
}
