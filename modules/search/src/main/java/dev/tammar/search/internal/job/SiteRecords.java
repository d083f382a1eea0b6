package dev.tammar.search.internal.job;

import dev.tammar.align.internal.OriginCut;
import dev.tammar.align.internal.ReadStrand;
import dev.tammar.align.internal.cigar.LocalAlignment;
import dev.tammar.align.internal.cigar.RecordDescriber;
import dev.tammar.align.internal.score.Scoring;
import dev.tammar.core.internal.batch.Alignment;
import dev.tammar.core.internal.batch.AlignmentBatch;
import dev.tammar.core.internal.batch.ByteColumn;
import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.core.internal.batch.ReadBatch;
import dev.tammar.core.internal.batch.SamFlags;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.index.internal.Reference;
import dev.tammar.io.internal.Limits;
import dev.tammar.io.internal.sam.RecordEncoder;
import dev.tammar.io.internal.sam.SamHeader;
import dev.tammar.io.internal.sam.SamOptions;
import dev.tammar.search.internal.Criteria;
import dev.tammar.search.internal.Searcher;
import dev.tammar.search.internal.SiteList;

/**
 * Writes search results as SAM: a record for each site, and an unmapped record for a query with none. A site that spans
 * a circular contig's origin has two records.
 *
 * <p>{@code NM} and {@code MD} follow {@code samtools calmd}, which counts every ambiguity code as a mismatch. So the
 * search's own count of differences is in the {@code ZD} tag.
 */
public final class SiteRecords implements AnswerFormat {
    private static final int NO_MAPQ = 255;

    /**
     * The scores for splitting a site at a circular contig's origin. Their values do not matter, as sites are written
     * without a score.
     */
    private static final Scoring UNIT_SCORES = Scoring.twoPiece(1, 1, 0, 1);

    private final PackedText text;
    private final SamHeader header;
    private final boolean hasPam;
    private final long most;

    public SiteRecords(Reference reference, Criteria criteria, long most, SamOptions options) {
        text = reference.text();
        header = new SamHeader(reference.text(), options, false);
        hasPam = !criteria.pams().isEmpty();
        this.most = most;
    }

    @Override
    public void header(ByteList target) {
        ByteList lines = header.text();
        target.add(lines.array(), 0, lines.size());
    }

    @Override
    public Answerer newAnswerer(Searcher searcher) {
        return new Writer(searcher);
    }

    private final class Writer implements Answerer {
        private final Searcher searcher;
        private final RecordEncoder encoder = RecordEncoder.sam(header);
        private final RecordDescriber describer = new RecordDescriber(text, RecordDescriber.Style.PLAIN);
        private final OriginCut originCut = new OriginCut(text, UNIT_SCORES);
        private final LocalAlignment alignment = new LocalAlignment();
        private final AlignmentBatch pieces = new AlignmentBatch();
        private final ByteList pam = new ByteList();

        /** A batch with only the current query, whose name has been made valid for SAM. */
        private final ReadBatch read = new ReadBatch();

        private final ReadStrand[] strands = {new ReadStrand(0), new ReadStrand(1)};
        private boolean hasPrimary;

        Writer(Searcher searcher) {
            this.searcher = searcher;
        }

        @Override
        public long answer(ReadBatch queries, int query, BatchRows page) {
            load(queries, query);
            hasPrimary = false;
            long count = searcher.list(most, sites -> {
                int primary = hasPrimary ? -1 : best(sites);
                hasPrimary = true;
                for (int site = 0; site < sites.size(); site++) {
                    write(sites, site, site == primary ? 0 : SamFlags.SECONDARY, page.text());
                    page.endRow();
                }
            });
            if (count == 0) {
                pieces.clear();
                pieces.add(0).flags = SamFlags.UNMAPPED;
                encoder.encodeSite(read, pieces, 0, null, page.text());
            }
            return count;
        }

        private void load(ReadBatch queries, int query) {
            read.clear();
            ByteColumn names = queries.names();
            for (int i = 0; i < Math.min(names.length(query), Limits.READ_NAME_BYTES); i++) {
                byte letter = names.array()[names.start(query) + i];
                read.names().bytes().add(letter < '!' || letter > '~' || letter == '@' ? '_' : letter);
            }
            queries.bases().copyRow(query, read.bases().bytes());
            queries.qualities().copyRow(query, read.qualities().bytes());
            read.endRead();
            strands[0].bases.set(read.bases().array(), 0, read.bases().length(0));
            strands[1].bases.setReverseComplement(strands[0].bases);
        }

        private void write(SiteList sites, int site, int flags, ByteList target) {
            setAlignment(sites, site);
            pieces.clear();
            if (originCut.crossesOrigin(alignment)) {
                for (LocalAlignment piece : originCut.pieces(strands[alignment.strand], alignment)) {
                    addRecord(piece, pieces.size() == 0 ? flags : flags | SamFlags.SUPPLEMENTARY);
                }
            } else {
                addRecord(alignment, flags);
            }
            if (hasPam) {
                pam.clear();
                searcher.formatter().pam(site, pam);
            }
            encoder.encodeSite(read, pieces, sites.differences(site), hasPam ? pam : null, target);
        }

        private void setAlignment(SiteList sites, int site) {
            alignment.strand = sites.isReverse(site) ? 1 : 0;
            alignment.start = sites.start(site);
            alignment.end = alignment.start + sites.span(site);
            alignment.contig = text.contigs().contigAt(alignment.start);
            alignment.readLength = alignment.readEnd = strands[0].length();
            alignment.cigar.clear();
            for (int element : sites.cigar(site)) {
                alignment.cigar.add(element);
            }
        }

        private void addRecord(LocalAlignment piece, int flags) {
            Alignment record = pieces.add(0);
            record.flags = flags;
            record.mapq = NO_MAPQ;
            describer.describe(piece, strands[piece.strand].bases, read, record);
        }
    }

    private static int best(SiteList sites) {
        int best = 0;
        for (int site = 1; site < sites.size(); site++) {
            best = sites.differences(site) < sites.differences(best) ? site : best;
        }
        return best;
    }
}
