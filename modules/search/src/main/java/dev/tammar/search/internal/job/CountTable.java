package dev.tammar.search.internal.job;

import dev.tammar.core.internal.batch.ByteColumn;
import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.io.internal.output.TableRows;
import dev.tammar.search.internal.Searcher;

/**
 * The output of {@code search --count}: a row {@code query genome d0 ... dK} for every query and genome, where dN
 * counts the sites with N differences.
 */
public final class CountTable implements AnswerFormat {
    private final Contigs contigs;
    private final int levels;

    public CountTable(Contigs contigs, int mostDifferences) {
        this.contigs = contigs;
        levels = mostDifferences + 1;
    }

    @Override
    public void header(ByteList text) {
        TableRows row = TableRows.tsv(text).text("query").text("genome");
        for (int differences = 0; differences < levels; differences++) {
            row.text("d" + differences);
        }
        row.endRow();
    }

    @Override
    public Answerer newAnswerer(Searcher searcher) {
        long[] counts = new long[Math.multiplyExact(contigs.genomeCount(), levels)];
        return (queries, query, page) -> {
            searcher.count(counts);
            ByteColumn names = queries.names();
            TableRows rows = TableRows.tsv(page.text());
            long sites = 0;
            for (int genome = 0; genome < contigs.genomeCount(); genome++) {
                rows.name(names.array(), names.start(query), names.end(query))
                        .name(contigs.genomeNames().utf8(genome));
                for (int i = genome * levels; i < (genome + 1) * levels; i++) {
                    rows.number(counts[i]);
                    sites += counts[i];
                }
                rows.endRow();
                page.endRow();
            }
            return sites;
        };
    }
}
