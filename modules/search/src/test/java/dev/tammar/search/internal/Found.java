package dev.tammar.search.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tammar.core.internal.batch.ByteList;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** A site with the fields that a user sees, except that its position is 0-based in the concatenated contigs. */
public record Found(int start, int end, boolean reverse, int differences, String site, String cigar, String pam) {
    public static List<Found> list(Searcher searcher, String query, long most) {
        searcher.setQuery(query.getBytes(StandardCharsets.US_ASCII), 0, query.length());
        SiteFormatter formatter = searcher.formatter();
        List<Found> rows = new ArrayList<>();
        long count = searcher.list(
                most,
                sites -> IntStream.range(0, sites.size())
                        .forEach(i -> rows.add(new Found(
                                (int) sites.start(i),
                                (int) sites.start(i) + sites.span(i),
                                sites.isReverse(i),
                                sites.differences(i),
                                spelled(text -> formatter.site(i, text)),
                                spelled(text -> formatter.cigar(i, text)),
                                spelled(text -> formatter.pam(i, text))))));
        assertEquals(rows.size(), count);
        return rows;
    }

    private static String spelled(Consumer<ByteList> writer) {
        ByteList text = new ByteList();
        writer.accept(text);
        return text.toString();
    }
}
