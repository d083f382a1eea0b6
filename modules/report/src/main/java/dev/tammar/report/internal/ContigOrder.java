package dev.tammar.report.internal;

import dev.tammar.core.internal.sort.ExternalSorter;
import dev.tammar.core.internal.text.GenomeLayout;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/** The order and orientation in which a dot plot shows the query's contigs. */
public final class ContigOrder {
    /** A contig is positioned by this many of its longest matches. Shorter ones are mostly repeats. */
    private static final int DOTS_PER_CONTIG = 100;

    private final GenomeLayout given;
    private final GenomeLayout shown;
    private final int[] order;
    private final int[] ranks;
    private final BitSet turned;

    private ContigOrder(GenomeLayout given, int[] order, BitSet turned) {
        this.given = given;
        this.order = order;
        this.turned = turned;
        shown = given.reordered(order);
        ranks = new int[order.length];
        for (int rank = 0; rank < order.length; rank++) {
            ranks[order[rank]] = rank;
        }
    }

    public static ContigOrder asGiven(GenomeLayout query) {
        return new ContigOrder(query, IntStream.range(0, query.contigCount()).toArray(), new BitSet());
    }

    /**
     * Orders the contigs by the median reference position of their matched bases, and orients each to the strand on
     * which most of them match. Contigs without matches go last.
     */
    public static ContigOrder alongReference(GenomeLayout query, ExternalSorter dots) {
        long[] places = new long[query.contigCount()];
        Arrays.fill(places, Long.MAX_VALUE);
        BitSet turned = new BitSet();
        PriorityQueue<Dot> longest = new PriorityQueue<>(Comparator.comparingLong(Dot::length));
        Runnable endContig = () -> {
            if (!longest.isEmpty()) {
                int contig = query.contigAt(longest.element().query());
                places[contig] = median(longest);
                turned.set(
                        contig,
                        longest.stream()
                                        .mapToLong(dot -> dot.reverse() ? dot.length() : -dot.length())
                                        .sum()
                                > 0);
                longest.clear();
            }
        };
        Dot.forEach(dots, dot -> {
            if (!longest.isEmpty()
                    && query.contigAt(dot.query())
                            != query.contigAt(longest.element().query())) {
                endContig.run();
            }
            longest.add(dot);
            if (longest.size() > DOTS_PER_CONTIG) {
                longest.remove();
            }
        });
        endContig.run();
        int[] order = IntStream.range(0, places.length)
                .boxed()
                .sorted(Comparator.comparingLong(contig -> places[contig]))
                .mapToInt(Integer::intValue)
                .toArray();
        return new ContigOrder(query, order, turned);
    }

    private static long median(Collection<Dot> dots) {
        long left = dots.stream().mapToLong(Dot::length).sum() / 2;
        for (Dot dot :
                dots.stream().sorted(Comparator.comparingLong(Dot::reference)).toList()) {
            if (left < dot.length()) {
                return dot.reference() + left;
            }
            left -= dot.length();
        }
        throw new IllegalArgumentException("no dot has a length");
    }

    GenomeLayout given() {
        return given;
    }

    GenomeLayout shown() {
        return shown;
    }

    /** Returns whether the contig that contains this query position is shown reversed. */
    boolean isTurned(long position) {
        return turned.get(given.contigAt(position));
    }

    /** Returns whether the contig at index {@code rank} in the plot's order is shown reversed. */
    boolean isShownTurned(int rank) {
        return turned.get(order[rank]);
    }

    /** Converts a range of the query to the plot's order and orientation, and returns its lowest coordinate there. */
    long place(long start, long length) {
        int contig = given.contigAt(start);
        long offset = start - given.start(contig);
        return shown.start(ranks[contig]) + (turned.get(contig) ? given.length(contig) - offset - length : offset);
    }

    Dot place(Dot dot) {
        return new Dot(
                dot.reference(),
                place(dot.query(), dot.length()),
                dot.length(),
                dot.reverse() != isTurned(dot.query()));
    }
}
