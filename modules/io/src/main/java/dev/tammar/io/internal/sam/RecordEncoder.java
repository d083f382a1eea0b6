package dev.tammar.io.internal.sam;

import dev.tammar.core.internal.batch.Alignment;
import dev.tammar.core.internal.batch.AlignmentBatch;
import dev.tammar.core.internal.batch.ByteColumn;
import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.core.internal.batch.ReadBatch;
import dev.tammar.core.internal.batch.SamFlags;
import dev.tammar.core.internal.genes.Strand;
import dev.tammar.io.internal.bgzf.BlockDeflater;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * Encodes alignments as SAM or BAM records, and decides which tags they get. It allocates nothing per record. Each
 * worker thread has its own.
 */
public final class RecordEncoder implements Encoder {
    private static final int NM = RecordSyntax.tag('N', 'M');
    private static final int MD = RecordSyntax.tag('M', 'D');
    private static final int MC = RecordSyntax.tag('M', 'C');
    private static final int MQ = RecordSyntax.tag('M', 'Q');
    private static final int MS = RecordSyntax.tag('m', 's');
    private static final int AS = RecordSyntax.tag('A', 'S');
    private static final int XS = RecordSyntax.tag('X', 'S');
    private static final int ZK = RecordSyntax.tag('Z', 'K');
    private static final int RG = RecordSyntax.tag('R', 'G');
    private static final int SA = RecordSyntax.tag('S', 'A');
    private static final int XA = RecordSyntax.tag('X', 'A');
    private static final int XB = RecordSyntax.tag('X', 'B');
    private static final int XR = RecordSyntax.tag('X', 'R');
    private static final int ZD = RecordSyntax.tag('Z', 'D');
    private static final int ZP = RecordSyntax.tag('Z', 'P');
    private static final int CS = RecordSyntax.tag('c', 's');
    private static final int NH = RecordSyntax.tag('N', 'H');
    private static final int HI = RecordSyntax.tag('H', 'I');
    private static final byte[] ON_FORWARD = "XS:A:+".getBytes(StandardCharsets.US_ASCII);
    private static final byte[] ON_REVERSE = "XS:A:-".getBytes(StandardCharsets.US_ASCII);
    private static final int[] SHARED_NAMES = {MS, XS, ZK, XA, CS};
    private static final byte[] DE = "de:f:".getBytes(StandardCharsets.US_ASCII);

    /**
     * The bytes to reserve in every record for the read name, all numbers and tag names, and writes that store a few
     * bytes past their end.
     */
    private static final int FIXED_ROOM = 1024;

    private static final int CIGAR_ELEMENT_ROOM = 10;

    private final RecordSyntax syntax;
    private final @Nullable BlockDeflater deflater;
    private final SamOptions options;
    private final ByteColumn contigNames;
    private final ByteColumn descriptions;
    private final PlaceLists placeLists;
    private final ByteList readGroup = new ByteList();
    private final TagList tags = new TagList();
    private final RecordFields record = new RecordFields();
    private final ByteList mateCigar = new ByteList();
    private final ByteList otherParts = new ByteList();
    private final ByteList otherLoci = new ByteList();
    private final ByteList description = new ByteList();
    private final ByteList divergence = new ByteList();
    private @Nullable CommentTags commentTags;

    private RecordEncoder(SamHeader header, RecordSyntax syntax, @Nullable BlockDeflater deflater) {
        this.syntax = syntax;
        this.deflater = deflater;
        this.options = header.options();
        this.contigNames = header.names();
        this.descriptions = header.descriptions();
        this.placeLists = new PlaceLists(header);
        if (options.readGroup() != null) {
            readGroup.add(options.readGroup().id().getBytes(StandardCharsets.UTF_8));
        }
    }

    public static RecordEncoder sam(SamHeader header) {
        return new RecordEncoder(header, new SamSyntax(header.names()), null);
    }

    /** Creates an encoder of BAM records. If {@code deflater} is not null, it also compresses each batch. */
    public static RecordEncoder bam(SamHeader header, @Nullable BlockDeflater deflater) {
        return new RecordEncoder(header, new BamSyntax(), deflater);
    }

    @Override
    public void encode(ReadBatch reads, AlignmentBatch alignments, EncodedBatch target) {
        target.clear();
        record.reads = reads;
        for (int first = 0; first < alignments.size(); ) {
            first = encodeRead(alignments, first, target);
        }
        if (deflater != null) {
            deflater.deflate(target.records().bytes(), target.compressed());
        }
    }

    /**
     * Appends the record for one site that {@code search} found, or two records if the site spans the origin of a
     * circular contig. Each has the whole query and no alignment score. A query with no site gets one unmapped record.
     *
     * @param differences the value of the {@code ZD} tag
     * @param pam the value of the {@code ZP} tag, or null if the search has no PAM
     */
    public void encodeSite(
            ReadBatch queries, AlignmentBatch pieces, int differences, @Nullable ByteList pam, ByteList target) {
        record.reads = queries;
        for (int row = 0; row < pieces.size(); row++) {
            Alignment piece = pieces.get(row);
            record.setWhole(piece, null);
            otherParts.clear();
            if (!piece.has(SamFlags.UNMAPPED)) {
                listDifferences(piece);
                tags.add(ZD, differences);
                if (pam != null) {
                    tags.add(ZP, pam);
                }
            }
            if (pieces.size() > 1) {
                placeLists.addPart(pieces.get(1 - row), otherParts);
                tags.add(SA, otherParts);
            }
            begin(room(piece) + (pam == null ? 0 : pam.size()), target);
            end(target);
        }
    }

    /**
     * Encodes all records of the read whose first record is in row {@code first}, and returns the row of the next read.
     */
    private int encodeRead(AlignmentBatch alignments, int first, EncodedBatch target) {
        int read = alignments.get(first).read;
        int end = first + 1;
        boolean split = false;
        for (; end < alignments.size() && alignments.get(end).read == read; end++) {
            split |= alignments.get(end).has(SamFlags.SUPPLEMENTARY);
        }
        for (int row = first; row < end; row++) {
            Alignment alignment = alignments.get(row);
            otherParts.clear();
            if (split && !alignment.has(SamFlags.SECONDARY)) {
                placeLists.addOtherParts(alignments, first, end, row, otherParts);
            }
            otherLoci.clear();
            if (alignment.otherLoci.size() > 0) {
                placeLists.addOtherLoci(alignment.otherLoci, otherLoci);
            }
            description.clear();
            if (descriptions.rows() > 0 && alignment.contig != Alignment.NONE) {
                description.add(
                        descriptions.array(), descriptions.start(alignment.contig), descriptions.end(alignment.contig));
            }
            write(
                    alignment,
                    alignment.mate == Alignment.NONE ? null : alignments.get(alignment.mate),
                    target.records().bytes());
            target.endRecord(alignment);
        }
        return end;
    }

    private void write(Alignment alignment, @Nullable Alignment mate, ByteList target) {
        record.set(alignment, mate, options);
        mateCigar.clear();
        if (mate != null) {
            PlaceLists.addCigar(mate, mateCigar);
        }
        listTags(alignment, mate);
        if (record.reads.comments().length(alignment.read) > 0) {
            for (int tag : SHARED_NAMES) {
                if (hasNamesake(tag)) {
                    tags.remove(tag);
                }
            }
        }
        begin(room(alignment), target);
        if (alignment.isLong && !hasNamesake(RecordSyntax.tag('d', 'e'))) {
            writeDivergence(alignment);
        }
        if (alignment.altScore > 0 && !hasNamesake(RecordSyntax.tag('p', 'a'))) {
            writeAltRatio(alignment);
        }
        if (alignment.geneStrand != Strand.UNKNOWN && !hasNamesake(XS)) {
            byte[] tag = alignment.geneStrand == Strand.FORWARD ? ON_FORWARD : ON_REVERSE;
            syntax.spelledTag(tag, 0, tag.length);
        }
        writeComment(alignment.read);
        end(target);
    }

    private boolean hasNamesake(int tag) {
        return CommentTags.hasNamesake(record.reads.comments(), record.alignment.read, tag);
    }

    /**
     * Starts a record: reserves {@code room} bytes, and writes the mandatory fields and the tags collected in
     * {@link #tags}.
     */
    private void begin(int room, ByteList target) {
        syntax.out = target.reserve(room);
        syntax.at = target.size();
        syntax.fields(record);
        tags.drainTo(syntax);
    }

    private void end(ByteList target) {
        syntax.end(target.size());
        target.setSize(syntax.at);
    }

    private int room(Alignment alignment) {
        int text = nameLength(alignment.contig)
                + nameLength(record.mateContig)
                + readGroup.size()
                + alignment.md.size()
                + alignment.cs.size()
                + mateCigar.size()
                + otherParts.size()
                + otherLoci.size()
                + description.size();
        // Allow two bytes per base, for SEQ and QUAL, and two per byte of comment, as an array tag can double in size
        // in BAM.
        int doubled = record.length + record.reads.comments().length(alignment.read);
        return FIXED_ROOM + text + 2 * doubled + CIGAR_ELEMENT_ROOM * alignment.cigarLength();
    }

    private int nameLength(int contig) {
        return contig == Alignment.NONE ? 0 : contigNames.length(contig);
    }

    private void listTags(Alignment alignment, @Nullable Alignment mate) {
        if (!alignment.has(SamFlags.UNMAPPED)) {
            listDifferences(alignment);
        }
        if (mate != null) {
            if (!mate.has(SamFlags.UNMAPPED)) {
                tags.add(MC, mateCigar);
                tags.add(MQ, mate.mapq);
            }
            ByteColumn qualities = record.reads.qualities();
            tags.add(MS, ReadBytes.score(qualities.array(), qualities.start(mate.read), qualities.end(mate.read)));
        }
        tags.add(AS, alignment.score);
        if (alignment.hits != Alignment.NONE) {
            tags.add(NH, alignment.hits);
            tags.add(HI, alignment.hitIndex);
        } else if (!alignment.has(SamFlags.SECONDARY)) {
            tags.add(XS, alignment.rivalScore);
        }
        if (!alignment.has(SamFlags.SECONDARY | SamFlags.SUPPLEMENTARY)) {
            tags.add(ZK, alignment.proof);
        }
        if (otherParts.size() > 0) {
            tags.add(SA, otherParts);
        }
        if (otherLoci.size() > 0) {
            tags.add(options.scoresOtherLoci() ? XB : XA, otherLoci);
        }
        if (description.size() > 0) {
            tags.add(XR, description);
        }
        if (readGroup.size() > 0) {
            tags.add(RG, readGroup);
        }
    }

    private void listDifferences(Alignment alignment) {
        tags.add(NM, alignment.edits);
        tags.add(MD, alignment.md);
        if (alignment.cs.size() > 0) {
            tags.add(CS, alignment.cs);
        }
    }

    private void writeDivergence(Alignment alignment) {
        divergence.clear();
        divergence.add(DE);
        Decimal.addShare(alignment.divergence, divergence);
        syntax.spelledTag(divergence.array(), 0, divergence.size());
    }

    private void writeComment(int read) {
        ByteColumn comments = record.reads.comments();
        if (comments.length(read) > 0) {
            if (commentTags == null) {
                commentTags = new CommentTags(options);
            }
            commentTags.write(record, syntax);
        }
    }

    /**
     * Writes bwa's {@code pa} tag: the record's score divided by that of a better alignment to an ALT contig, rounded
     * as C's printf would.
     */
    private void writeAltRatio(Alignment alignment) {
        BigDecimal ratio = new BigDecimal((double) alignment.score / alignment.altScore);
        byte[] tag = ("pa:f:" + ratio.setScale(3, RoundingMode.HALF_EVEN)).getBytes(StandardCharsets.US_ASCII);
        syntax.spelledTag(tag, 0, tag.length);
    }
}
