package dev.tammar.search.internal.job;

import dev.tammar.core.internal.batch.ByteColumn;
import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.core.internal.batch.Cigar;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.io.internal.output.TableRows;
import dev.tammar.search.internal.Criteria;
import dev.tammar.search.internal.Searcher;
import dev.tammar.search.internal.SiteFormatter;
import dev.tammar.search.internal.SiteList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Writes search results as TSV or BED, with one row per site. */
public final class SiteTable implements AnswerFormat {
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
        if (criteria.hasGaps()) {
            columns.add("cigar");
        }
        if (!criteria.pams().isEmpty()) {
            columns.add("pam");
        }
        if (criteria.bulges().any()) {
            columns.addAll(List.of("mismatches", "dna_bulge", "rna_bulge"));
        }
        if (!isBed) {
            TableRows.tsv(text).header(columns.toArray(String[]::new));
        }
    }

    @Override
    public Answerer newAnswerer(Searcher searcher) {
        ContigCursor contig = new ContigCursor(contigs);
        // nameCells caches the query, genome and contig cells, which all rows of one query on one contig start with.
        ByteList nameCells = new ByteList();
        return (queries, query, page) -> searcher.list(most, sites -> {
            ByteColumn names = queries.names();
            byte[] name = Arrays.copyOfRange(names.array(), names.start(query), names.end(query));
            TableRows rows = isBed ? TableRows.verbatim(page.text()) : TableRows.tsv(page.text());
            long namedContig = -1;
            for (int site = 0; site < sites.size(); site++) {
                long start = contig.moveTo(sites.start(site));
                int span = sites.span(site);
                if (isBed) {
                    BedRows.write(rows, contig, start, span, name, sites.differences(site), sites.isReverse(site));
                } else {
                    if (namedContig != sites.start(site) - start) {
                        namedContig = sites.start(site) - start;
                        nameCells.clear();
                        TableRows.tsv(nameCells).name(name).name(contig.genome).name(contig.name);
                    }
                    rows.cell().add(nameCells.array(), 0, nameCells.size());
                    rows.number(start + 1).number(contig.lastPosition(start, span));
                    rows.strand(sites.isReverse(site)).number(sites.differences(site));
                    addAlignment(searcher.formatter(), sites, site, rows);
                    rows.endRow();
                }
                page.endRow();
            }
        });
    }

    private void addAlignment(SiteFormatter formatter, SiteList sites, int site, TableRows rows) {
        formatter.site(site, rows.cell());
        if (criteria.hasGaps()) {
            formatter.cigar(site, rows.cell());
        }
        if (!criteria.pams().isEmpty()) {
            formatter.pam(site, rows.cell());
        }
        if (criteria.bulges().any()) {
            int dna = sites.bases(site, Cigar.DELETION);
            int rna = sites.bases(site, Cigar.INSERTION);
            rows.number(sites.differences(site) - dna - rna).number(dna).number(rna);
        }
    }
}
