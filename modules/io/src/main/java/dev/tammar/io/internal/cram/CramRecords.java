package dev.tammar.io.internal.cram;

import dev.tammar.core.internal.batch.Cigar;
import dev.tammar.core.internal.batch.SamFlags;
import dev.tammar.core.internal.text.ContigDigests;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.io.internal.BamLayout;
import dev.tammar.io.internal.Words;
import htsjdk.samtools.BinaryTagCodec;
import htsjdk.samtools.SAMBinaryTagAndValue;
import htsjdk.samtools.SAMRecord;
import htsjdk.samtools.SAMTag;
import htsjdk.samtools.ValidationStringency;
import htsjdk.samtools.cram.encoding.readfeatures.Deletion;
import htsjdk.samtools.cram.encoding.readfeatures.HardClip;
import htsjdk.samtools.cram.encoding.readfeatures.Insertion;
import htsjdk.samtools.cram.encoding.readfeatures.ReadBase;
import htsjdk.samtools.cram.encoding.readfeatures.ReadFeature;
import htsjdk.samtools.cram.encoding.readfeatures.RefSkip;
import htsjdk.samtools.cram.encoding.readfeatures.SoftClip;
import htsjdk.samtools.cram.encoding.readfeatures.Substitution;
import htsjdk.samtools.cram.structure.CRAMCompressionRecord;
import htsjdk.samtools.cram.structure.ReadTag;
import htsjdk.samtools.util.SequenceUtil;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * Converts BAM-encoded records to htsjdk's CRAM records.
 *
 * <p>htsjdk's own conversion asks for the whole contig whenever the contig changes, which in unsorted output is at
 * nearly every read. This class fetches only the reference bases that the read aligns to.
 */
final class CramRecords {
    /**
     * {@code ReadBase} features are cached and shared for this many positions at the start of a read. One object for
     * every base of every read would fill the heap.
     */
    private static final int CACHED_READ_POSITIONS = 1000;

    private final PackedText text;
    private final boolean hasReadGroup;
    private final Map<Integer, ReadBase> verbatim = new ConcurrentHashMap<>();
    private final Map<Integer, Boolean> respelled = new ConcurrentHashMap<>();

    CramRecords(PackedText text, boolean hasReadGroup) {
        this.text = text;
        this.hasReadGroup = hasReadGroup;
    }

    /**
     * Whether the contig's FASTA has letters, such as U or X, that the index stores as others. Reads on such a contig
     * are stored base by base, and not as differences from the reference.
     */
    boolean isRespelled(int contig) {
        return contig >= 0 && respelled.computeIfAbsent(contig, _ -> ContigDigests.isRespelled(text, contig));
    }

    CRAMCompressionRecord convert(byte[] bam, int record, long number) {
        int flags = BamLayout.flags(bam, record);
        int length = Words.getInt(bam, record + BamLayout.READ_LENGTH);
        byte[] bases = new byte[length];
        int packed = BamLayout.basesStart(bam, record);
        for (int i = 0; i < length; i++) {
            bases[i] = BamLayout.letter(bam, packed, i);
        }
        int tagsStart = BamLayout.tagsStart(bam, record);
        byte[] qualities = Arrays.copyOfRange(bam, tagsStart - length, tagsStart);
        boolean omitsBases = length == 0 && (flags & SamFlags.UNMAPPED) == 0;
        int readLength = omitsBases ? cigarReadLength(bam, record) : length;
        List<ReadFeature> features = omitsBases
                ? differences(bam, record, "N".repeat(readLength).getBytes(StandardCharsets.US_ASCII), qualities)
                : differences(bam, record, bases, qualities);
        List<ReadTag> tags = tags(bam, tagsStart, record + BamLayout.size(bam, record));
        int name = record + BamLayout.NAME;
        return new CRAMCompressionRecord(
                number,
                flags,
                CRAMCompressionRecord.CF_DETACHED
                        | (omitsBases
                                ? CRAMCompressionRecord.CF_UNKNOWN_BASES
                                : CRAMCompressionRecord.CF_QS_PRESERVED_AS_ARRAY),
                new String(bam, name, BamLayout.cigarStart(bam, record) - 1 - name, StandardCharsets.UTF_8),
                readLength,
                Words.getInt(bam, record + BamLayout.CONTIG),
                Words.getInt(bam, record + BamLayout.START) + 1,
                Words.getInt(bam, record + BamLayout.TEMPLATE_LENGTH),
                bam[record + BamLayout.MAPQ] & 0xFF,
                length == 0 ? SAMRecord.NULL_QUALS : qualities,
                bases,
                tags.isEmpty() ? null : tags,
                features.isEmpty() ? null : features,
                hasReadGroup ? 0 : CRAMCompressionRecord.NO_READGROUP_ID,
                ((flags & SamFlags.MATE_REVERSE) == 0 ? 0 : CRAMCompressionRecord.MF_MATE_NEG_STRAND)
                        | ((flags & SamFlags.MATE_UNMAPPED) == 0 ? 0 : CRAMCompressionRecord.MF_MATE_UNMAPPED),
                Words.getInt(bam, record + BamLayout.MATE_CONTIG),
                Words.getInt(bam, record + BamLayout.MATE_START) + 1,
                -1);
    }

    /**
     * Returns the read length that the CIGAR implies. CRAM rebuilds the CIGAR from the length, so a record without SEQ
     * needs it too.
     */
    private static int cigarReadLength(byte[] bam, int record) {
        int length = 0;
        for (int element : BamLayout.cigar(bam, record)) {
            length += storedBases(element);
        }
        return length;
    }

    private static int storedBases(int element) {
        return Cigar.operation(element) == Cigar.SOFT_CLIP ? Cigar.length(element) : Cigar.queryBases(element);
    }

    /**
     * Returns the read's differences from the reference as CRAM read features, each at its 1-based position in the
     * read.
     */
    private List<ReadFeature> differences(byte[] bam, int record, byte[] bases, byte[] qualities) {
        List<ReadFeature> features = new ArrayList<>();
        if ((BamLayout.flags(bam, record) & SamFlags.UNMAPPED) != 0) {
            return features;
        }
        long position = text.contigs().start(Words.getInt(bam, record + BamLayout.CONTIG))
                + Words.getInt(bam, record + BamLayout.START);
        boolean isVerbatim = isRespelled(Words.getInt(bam, record + BamLayout.CONTIG));
        boolean hasBases = Words.getInt(bam, record + BamLayout.READ_LENGTH) > 0;
        int done = 0;
        for (int element : BamLayout.cigar(bam, record)) {
            int operation = Cigar.operation(element);
            int length = Cigar.length(element);
            switch (operation) {
                case Cigar.MATCH -> {
                    if (hasBases && isVerbatim) {
                        addVerbatim(bases, done, length, features);
                    } else if (hasBases) {
                        addMismatches(position, bases, qualities, done, length, features);
                    }
                }
                case Cigar.INSERTION ->
                    features.add(new Insertion(done + 1, Arrays.copyOfRange(bases, done, done + length)));
                case Cigar.SOFT_CLIP ->
                    features.add(new SoftClip(done + 1, Arrays.copyOfRange(bases, done, done + length)));
                case Cigar.DELETION -> features.add(new Deletion(done + 1, length));
                case Cigar.SKIP -> features.add(new RefSkip(done + 1, length));
                default -> features.add(new HardClip(done + 1, length));
            }
            position += Cigar.referenceBases(element);
            done += storedBases(element);
        }
        return features;
    }

    /**
     * Adds a {@code ReadBase} feature for each of {@code length} bases. Their qualities are left at 0, which compresses
     * to nothing, as the record's quality array overrides them.
     */
    private void addVerbatim(byte[] bases, int from, int length, List<ReadFeature> features) {
        for (int i = from; i < from + length; i++) {
            int key = ((i + 1) << Byte.SIZE) | bases[i];
            features.add(
                    i < CACHED_READ_POSITIONS ? verbatim.computeIfAbsent(key, CramRecords::readBase) : readBase(key));
        }
    }

    private static ReadBase readBase(int placeAndBase) {
        return new ReadBase(placeAndBase >>> Byte.SIZE, (byte) placeAndBase, (byte) 0);
    }

    private void addMismatches(
            long position, byte[] bases, byte[] qualities, int from, int length, List<ReadFeature> features) {
        byte[] reference = new byte[length];
        text.copyLetters(position, length, reference, 0);
        for (int i = from; i < from + length; i++) {
            byte expected = reference[i - from];
            if (bases[i] != expected) {
                boolean inMatrix = SequenceUtil.isUpperACGTN(bases[i]) && SequenceUtil.isUpperACGTN(expected);
                features.add(
                        inMatrix
                                ? new Substitution(i + 1, bases[i], expected)
                                : new ReadBase(i + 1, bases[i], qualities[i]));
            }
        }
    }

    /**
     * Converts the record's tags. {@code NM} and {@code MD} are stored too, as some CRAM readers do not recompute them,
     * and the others disagree about N.
     */
    private List<ReadTag> tags(byte[] bam, int from, int to) {
        List<ReadTag> tags = new ArrayList<>();
        SAMBinaryTagAndValue tag = BinaryTagCodec.readTags(bam, from, to - from, ValidationStringency.SILENT);
        for (; tag != null; tag = tag.getNext()) {
            if (tag.tag != SAMTag.CG.getBinaryTag() && (!hasReadGroup || tag.tag != SAMTag.RG.getBinaryTag())) {
                String name = SAMTag.makeStringTag(tag.tag);
                if (tag.value instanceof byte[] && isHex(name, bam, from, to)) {
                    tags.add(ReadTag.deriveTypeFromKeyAndType(name + ":H", tag.value));
                } else {
                    tags.add(
                            tag.isUnsignedArray()
                                    ? unsignedArray(name, tag.value)
                                    : ReadTag.deriveTypeFromValue(name, tag.value));
                }
            }
        }
        return tags;
    }

    /**
     * Whether the tag called {@code name} has the hex type H. htsjdk cannot tell, as it parses H and byte arrays alike.
     */
    private static boolean isHex(String name, byte[] bam, int from, int to) {
        return IntStream.iterate(from, at -> at < to, at -> BamLayout.tagEnd(bam, at))
                .anyMatch(at -> Words.startsWith(bam, at, name + "H"));
    }

    /** Creates a tag for an array of unsigned numbers, which htsjdk by itself would write as signed. */
    private static ReadTag unsignedArray(String name, Object values) {
        byte[] encoded = ReadTag.writeSingleValue((byte) 'B', values, true);
        return new ReadTag(ReadTag.nameType3BytesToInt(name, 'B'), encoded, ValidationStringency.SILENT) {
            @Override
            public byte[] getValueAsByteArray() {
                return encoded;
            }
        };
    }
}
