package dev.tammar.report.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tammar.core.internal.sort.ExternalSorter;
import dev.tammar.core.internal.text.GenomeLayout;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ContigOrderTest {
    @Property(tries = 50, seed = "1")
    void aShuffledDraftIsLaidAlongOneRisingDiagonal(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int[] lengths = random.ints(random.nextInt(1, 12), 200, 900).toArray();
        List<Integer> alongReference =
                new ArrayList<>(IntStream.range(0, lengths.length).boxed().toList());
        Collections.shuffle(alongReference, random);
        GenomeLayout query = Layouts.of(lengths);
        List<Dot> whole = new ArrayList<>();
        try (ExternalSorter dots = Layouts.newDots()) {
            long position = 0;
            for (int contig : alongReference) {
                whole.add(new Dot(position, query.start(contig), lengths[contig], random.nextBoolean()));
                whole.getLast().addTo(dots);
                // A short match to a repeat elsewhere must neither move the contig nor reverse it.
                new Dot(
                                random.nextInt(10_000),
                                query.start(contig),
                                30,
                                !whole.getLast().reverse())
                        .addTo(dots);
                position += lengths[contig] + 1;
            }

            ContigOrder order = ContigOrder.alongReference(query, dots);

            whole.forEach(dot ->
                    assertEquals(new Dot(dot.reference(), dot.reference(), dot.length(), false), order.place(dot)));
        }
    }
}
