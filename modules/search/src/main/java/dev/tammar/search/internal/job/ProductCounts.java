package dev.tammar.search.internal.job;

import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.io.internal.output.Sink;
import dev.tammar.io.internal.output.TableRows;
import dev.tammar.search.internal.amplicon.Product;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Counts the PCR products: in total, and for the matrix also by pair and genome. */
public final class ProductCounts {
    private final Panel panel;
    private final boolean isMatrix;
    final List<String> genomes = new ArrayList<>();

    /** The numbers of the pairs that have a product in at least one genome. */
    final BitSet amplifying = new BitSet();

    private long products;

    /** The product counts by genome, for each {@link #key}. An array may stop early, as the missing counts are 0. */
    private final SortedMap<Long, long[]> matrix = new TreeMap<>();

    ProductCounts(Panel panel, boolean isMatrix) {
        this.panel = panel;
        this.isMatrix = isMatrix;
    }

    /**
     * Returns the key of a product's row in the matrix. For a product of one pair it is the pair's number; products of
     * two pairs sort after all of those.
     */
    static long key(Product product) {
        long first = product.firstPair() == product.secondPair() ? 0 : product.firstPair() + 1L;
        return (first << Integer.SIZE) | product.secondPair();
    }

    void startGenome(String name) {
        genomes.add(name);
    }

    /** Adds product counts, by {@link #key}, to the current genome. */
    void add(Map<Long, Long> counts) {
        int genome = genomes.size() - 1;
        counts.forEach((key, count) -> {
            products += count;
            if (key < panel.names.size()) {
                amplifying.set(key.intValue());
            }
            if (isMatrix) {
                long[] row = matrix.getOrDefault(key, new long[0]);
                row = row.length > genome ? row : Arrays.copyOf(row, genome + genome / 2 + 1);
                row[genome] += count;
                matrix.put(key, row);
            }
        });
    }

    /**
     * Writes the matrix. Every pair has a row, and in a multiplex so does each combination of two pairs that has a
     * product.
     */
    void writeMatrix(Dropouts dropouts, Sink sink) {
        ByteList text = new ByteList();
        TableRows rows = TableRows.tsv(text).text("pair");
        genomes.forEach(rows::name);
        rows.endRow();
        for (long pair = 0; pair < panel.names.size(); pair++) {
            matrix.putIfAbsent(pair, new long[0]);
        }
        matrix.forEach((key, row) -> {
            int first = (int) (key >>> Integer.SIZE) - 1;
            rows.name(panel.name(first < 0 ? key.intValue() : first, key.intValue()));
            for (int genome = 0; genome < genomes.size(); genome++) {
                if (first < 0 && dropouts.isUnsequenced(key.intValue(), genome)) {
                    rows.text("NA");
                } else {
                    rows.number(genome < row.length ? row[genome] : 0);
                }
            }
            rows.endRow();
            sink.write(text);
            text.clear();
        });
    }

    public int pairs() {
        return panel.names.size();
    }

    public int genomes() {
        return genomes.size();
    }

    public long products() {
        return products;
    }

    public List<String> pairsWithoutProduct() {
        return IntStream.range(0, pairs())
                .filter(pair -> !amplifying.get(pair))
                .mapToObj(panel.names::get)
                .toList();
    }
}
