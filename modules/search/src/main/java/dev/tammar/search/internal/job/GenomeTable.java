package dev.tammar.search.internal.job;

import dev.tammar.core.internal.batch.ByteColumn;
import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.io.internal.output.TableRows;
import dev.tammar.search.internal.Searcher;
import java.util.BitSet;

/** The output of {@code search --genomes}: a row {@code query genome} for each genome in which a query has a site. */
public final class GenomeTable implements AnswerFormat {
    private final Contigs contigs;

    public GenomeTable(Contigs contigs) {
        this.contigs = contigs;
    }

    @Override
    public void header(ByteList text) {
        TableRows.tsv(text).header("query", "genome");
    }

    @Override
    public Answerer newAnswerer(Searcher searcher) {
        BitSet genomes = new BitSet();
        return (queries, query, page) -> {
            searcher.genomes(genomes);
            ByteColumn names = queries.names();
            TableRows rows = TableRows.tsv(page.text());
            for (int genome = genomes.nextSetBit(0); genome >= 0; genome = genomes.nextSetBit(genome + 1)) {
                rows.name(names.array(), names.start(query), names.end(query))
                        .name(contigs.genomeNames().utf8(genome))
                        .endRow();
                page.endRow();
            }
            return genomes.cardinality();
        };
    }
}
