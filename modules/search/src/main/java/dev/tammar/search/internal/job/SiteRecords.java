package dev.tammar.search.internal.job;

import dev.tammar.core.internal.batch.ByteColumn;
import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.core.internal.batch.ReadBatch;
import dev.tammar.core.internal.batch.SamFlags;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.core.internal.text.Iupac;
import dev.tammar.index.internal.Reference;
import dev.tammar.io.internal.Limits;
import dev.tammar.io.internal.output.TableRows;
import dev.tammar.io.internal.sam.SamHeader;
import dev.tammar.io.internal.sam.SamOptions;
import dev.tammar.search.internal.Criteria;
import dev.tammar.search.internal.Searcher;
import dev.tammar.search.internal.SiteList;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * A SAM record for each site, and an unmapped one for a query with none. A site across an origin has two.
 *
 * <p>{@code NM} and {@code MD} take a wildcard for a mismatch, as SAM defines them, so {@code ZD} has the differences.
 */
public final class SiteRecords implements AnswerFormat {
    private static final int NO_MAPQ = 255;

    private final Contigs contigs;
    private final SamHeader header;
    private final boolean hasPam;
    private final long most;

    public SiteRecords(Reference reference, Criteria criteria, long most, SamOptions options) {
        contigs = reference.contigs();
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
        private final ContigCursor contig = new ContigCursor(contigs);
        private final RecordPiece head = new RecordPiece();
        private final RecordPiece tail = new RecordPiece();
        private final ByteList covered = new ByteList();
        private byte[] name = new byte[0];

        // By strand, as they read along the forward one.
        private final byte[][] letters = new byte[2][];
        private final byte[][] qualities = new byte[2][];
        private boolean hasPrimary;

        Writer(Searcher searcher) {
            this.searcher = searcher;
        }

        @Override
        public long answer(ReadBatch queries, int query, Page page) {
            load(queries, query);
            TableRows rows = TableRows.verbatim(page.text());
            hasPrimary = false;
            long count = searcher.list(most, sites -> {
                int primary = hasPrimary ? -1 : best(sites);
                hasPrimary = true;
                for (int site = 0; site < sites.size(); site++) {
                    write(sites, site, site == primary, rows);
                    page.endRow();
                }
            });
            if (count == 0) {
                rows.name(name).number(SamFlags.UNMAPPED).text("*\t0\t0\t*\t*\t0\t0");
                rows.name(letters[0]).name(qualities[0]).endRow();
            }
            return count;
        }

        private void load(ReadBatch queries, int query) {
            name = row(queries.names(), query);
            name = Arrays.copyOf(name, Math.min(name.length, Limits.READ_NAME_BYTES));
            for (int i = 0; i < name.length; i++) {
                name[i] = name[i] < '!' || name[i] > '~' || name[i] == '@' ? (byte) '_' : name[i];
            }
            letters[0] = row(queries.bases(), query);
            letters[1] = letters[0].clone();
            Iupac.reverseComplement(letters[1], 0, letters[1].length);
            qualities[0] = queries.qualities().length(query) == 0 ? new byte[] {'*'} : row(queries.qualities(), query);
            qualities[1] = new byte[qualities[0].length];
            for (int i = 0; i < qualities[0].length; i++) {
                qualities[1][i] = qualities[0][qualities[0].length - 1 - i];
            }
        }

        private void write(SiteList sites, int site, boolean isPrimary, TableRows rows) {
            byte[] query = letters[sites.isReverse(site) ? 1 : 0];
            int flags = (sites.isReverse(site) ? SamFlags.REVERSE : 0) | (isPrimary ? 0 : SamFlags.SECONDARY);
            long offset = contig.moveTo(sites.start(site));
            covered.clear();
            searcher.formatter().covered(site, covered);
            if (offset + covered.size() <= contig.length()) {
                head.set(offset, sites.cigar(site), query, covered.array(), 0);
                addFields(sites, site, flags, head, rows).endRow();
                return;
            }
            int origin = (int) (contig.length() - offset);
            head.setPart(offset, sites.cigar(site), query, covered.array(), 0, origin);
            tail.setPart(0, sites.cigar(site), query, covered.array(), origin, covered.size());
            RecordPiece longer = head.pairedBases >= tail.pairedBases ? head : tail;
            RecordPiece shorter = longer == head ? tail : head;
            addFields(sites, site, flags, longer, rows);
            if (shorter.pairedBases > 0) {
                addOtherPiece(shorter, sites.isReverse(site), rows).endRow();
                addFields(sites, site, flags | SamFlags.SUPPLEMENTARY, shorter, rows);
                addOtherPiece(longer, sites.isReverse(site), rows);
            }
            rows.endRow();
        }

        private TableRows addFields(SiteList sites, int site, int flags, RecordPiece piece, TableRows rows) {
            int strand = sites.isReverse(site) ? 1 : 0;
            rows.name(name).number(flags).name(contig.uniqueName);
            ByteList line = rows.number(piece.start + 1).number(NO_MAPQ).cell();
            line.add(piece.cigar.array(), 0, piece.cigar.size());
            rows.text("*\t0\t0").name(letters[strand]).name(qualities[strand]).text("NM:i:");
            line.addDecimal(piece.edits);
            rows.text("MD:Z:");
            line.add(piece.md.array(), 0, piece.md.size());
            rows.text("ZD:i:");
            line.addDecimal(sites.differences(site));
            if (hasPam) {
                rows.text("ZP:Z:");
                searcher.formatter().pam(site, line);
            }
            return rows;
        }

        private TableRows addOtherPiece(RecordPiece other, boolean isReverse, TableRows rows) {
            return rows.name("SA:Z:" + new String(contig.uniqueName, StandardCharsets.UTF_8) + "," + (other.start + 1)
                    + (isReverse ? ",-," : ",+,") + other.cigar + "," + NO_MAPQ + "," + other.edits + ";");
        }
    }

    private static int best(SiteList sites) {
        int best = 0;
        for (int site = 1; site < sites.size(); site++) {
            best = sites.differences(site) < sites.differences(best) ? site : best;
        }
        return best;
    }

    private static byte[] row(ByteColumn column, int row) {
        return Arrays.copyOfRange(column.array(), column.start(row), column.end(row));
    }
}
