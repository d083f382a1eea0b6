package dev.tammar.search.internal.job;

import dev.tammar.core.internal.batch.ByteColumn;
import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.io.internal.output.TableRows;
import dev.tammar.search.internal.Criteria;
import dev.tammar.search.internal.Searcher;
import dev.tammar.search.internal.SiteFormatter;
import java.util.ArrayList;
import java.util.List;

/** A row for each site, as TSV or as BED. */
public final class SiteTable implements AnswerFormat {
    private static final int TOP_BED_SCORE = 1000;

    private final Contigs contigs;
    private final Criteria criteria;
    private final long most;
    private final boolean isBed;

    public SiteTable(Contigs contigs, Criteria criteria, long most, boolean isBed) {
        this.contigs = contigs;
        this.criteria = criteria;
        this.most = most;
        this.isBed = isBed;
    }

    @Override
    public void header(ByteList text) {
        List<String> columns =
                new ArrayList<>(List.of("query", "genome", "contig", "start", "end", "strand", "differences", "site"));
        if (criteria.edits()) {
            columns.add("cigar");
        }
        if (!criteria.pams().isEmpty()) {
            columns.add("pam");
        }
        if (!isBed) {
            TableRows.tsv(text).header(columns.toArray(String[]::new));
        }
    }

    @Override
    public Answerer newAnswerer(Searcher searcher) {
        ContigCursor contig = new ContigCursor(contigs);
        return (queries, query, page) -> searcher.list(most, sites -> {
            ByteColumn names = queries.names();
            TableRows rows = isBed ? TableRows.verbatim(page.text()) : TableRows.tsv(page.text());
            for (int site = 0; site < sites.size(); site++) {
                long start = contig.moveTo(sites.start(site));
                long end = start + sites.span(site);
                if (isBed) {
                    rows.name(contig.name).number(start).number(end);
                    rows.name(names.array(), names.start(query), names.end(query));
                    rows.number(Math.min(sites.differences(site), TOP_BED_SCORE));
                    rows.strand(sites.isReverse(site)).name(contig.genome);
                } else {
                    rows.name(names.array(), names.start(query), names.end(query));
                    rows.name(contig.genome).name(contig.name).number(start + 1).number(end);
                    rows.strand(sites.isReverse(site)).number(sites.differences(site));
                    addLetters(searcher.formatter(), site, rows);
                }
                rows.endRow();
                page.endRow();
            }
        });
    }

    private void addLetters(SiteFormatter formatter, int site, TableRows rows) {
        formatter.site(site, rows.cell());
        if (criteria.edits()) {
            formatter.cigar(site, rows.cell());
        }
        if (!criteria.pams().isEmpty()) {
            formatter.pam(site, rows.cell());
        }
    }
}
