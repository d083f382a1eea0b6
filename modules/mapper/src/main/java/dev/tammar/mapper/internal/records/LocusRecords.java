package dev.tammar.mapper.internal.records;

import dev.tammar.align.internal.OriginCut;
import dev.tammar.align.internal.cigar.LocalAlignment;
import dev.tammar.align.internal.cigar.RecordDescriber;
import dev.tammar.core.internal.batch.Alignment;
import dev.tammar.core.internal.batch.AlignmentBatch;
import dev.tammar.core.internal.batch.SamFlags;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.mapper.internal.extend.Loci;
import dev.tammar.mapper.internal.extend.Locus;
import dev.tammar.mapper.internal.extend.ReadSearch;
import dev.tammar.mapper.internal.seed.Read;
import dev.tammar.mapper.internal.settings.MapperOptions;
import dev.tammar.mapper.internal.settings.Parameters;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Appends the records of one locus: one, or one on each side of a circle's origin. The other loci go with it. */
public final class LocusRecords {
    private final Parameters parameters;
    private final RecordDescriber describer;
    private final OriginCut originCut;
    private final OtherLoci otherLoci;
    private final LocalAlignment own = new LocalAlignment();
    private int mismatches;

    public LocusRecords(PackedText text, Parameters parameters) {
        this.parameters = parameters;
        describer = new RecordDescriber(text, parameters.options().recordStyle());
        originCut = new OriginCut(text, parameters.scoring());
        otherLoci = new OtherLoci(parameters);
    }

    /** Those of the record that {@link #add} returned last. */
    public int mismatches() {
        return mismatches;
    }

    /** Returns the first record, which has the flags. Any further ones are supplementary. */
    public Alignment add(ReadSearch search, Locus locus, int mapq, int flags, AlignmentBatch records) {
        int row = records.size();
        Read read = search.read();
        Alignment first = records.add(read.row());
        first.flags = flags;
        if (originCut.crossesOrigin(locus)) {
            List<LocalAlignment> pieces = originCut.pieces(read.strand(locus.strand), locus);
            mismatches = describe(read, pieces.getFirst(), first);
            for (LocalAlignment piece : pieces.subList(1, pieces.size())) {
                Alignment record = records.add(read.row());
                record.flags = SamFlags.SUPPLEMENTARY;
                describe(read, piece, record);
            }
        } else {
            mismatches = describe(read, locus, first);
        }
        int rivalScore = rivalScore(search.loci(), locus);
        for (; row < records.size(); row++) {
            records.get(row).mapq = mapq;
            records.get(row).rivalScore = rivalScore;
            records.get(row).isOnAlt = parameters.options().contigs().alt().get(locus.contig);
        }
        return first;
    }

    /**
     * Lists the rivals of a record's locus in its {@code XA}, or with {@code -a} appends them as secondary records. This
     * searches on, so it is the last use of any locus of the read.
     *
     * @param alt the search of the same read on ALT contigs, if it has one
     */
    public void addOtherLoci(
            Locus locus, Alignment record, ReadSearch search, @Nullable ReadSearch alt, AlignmentBatch records) {
        own.set(locus);
        Read read = search.read();
        List<Locus> others = otherLoci.find(own, search, alt);
        for (int i = 0; i < others.size(); i++) {
            Locus other = others.get(i);
            boolean isOnAlt = parameters.options().contigs().alt().get(other.contig);
            if (!parameters.options().has(MapperOptions.Mode.SECONDARY_RECORDS)) {
                describeLongestPiece(read, other, record.otherLoci.add(read.row()));
            } else if (!isOnAlt && other.score >= parameters.minScore(read.length())) {
                Alignment secondary = records.add(read.row());
                secondary.flags = SamFlags.SECONDARY;
                describeLongestPiece(read, other, secondary);
            }
            if (!isOnAlt || record.isOnAlt) {
                record.rivalScore = Math.max(record.rivalScore, other.score);
            }
        }
    }

    private void describeLongestPiece(Read read, Locus locus, Alignment record) {
        describe(
                read,
                originCut.crossesOrigin(locus)
                        ? originCut.pieces(read.strand(locus.strand), locus).getFirst()
                        : locus,
                record);
    }

    private int describe(Read read, LocalAlignment alignment, Alignment record) {
        return describer.describe(alignment, read.strand(alignment.strand).bases, read.batch(), record);
    }

    private static int rivalScore(Loci loci, Locus locus) {
        int best = 0;
        for (int i = 0; i < loci.size(); i++) {
            Locus rival = loci.get(i);
            if (rival != locus && rival.score > best && rival.overlapsOnRead(locus)) {
                best = rival.score;
            }
        }
        return best;
    }
}
