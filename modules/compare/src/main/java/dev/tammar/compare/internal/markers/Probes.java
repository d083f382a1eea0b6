package dev.tammar.compare.internal.markers;

import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.core.internal.memory.BitArray;
import dev.tammar.core.internal.memory.IntArray;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.core.internal.text.TextBuilder;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;

/**
 * The sequences to screen against the neighbours: the pivot's candidate ranges, and every other target's version of
 * them. Of another version only the bases around its differences are included, and only once however many targets share
 * them.
 */
public final class Probes implements AutoCloseable {
    /** For each position of {@link #text}, the position of the pivot (the indexed target) that it corresponds to. */
    private final IntArray origins = IntArray.allocate(64);

    private final PackedText pivot;
    private final Set<Spelling> seen = new HashSet<>();
    private final PackedText text;

    private record Spelling(long start, long end, Map<Long, String> edits) {}

    public Probes(PackedText pivot, BitArray candidates, List<TargetCopy> copies, Similarity similarity) {
        this.pivot = pivot;
        try (TextBuilder builder = new TextBuilder()) {
            builder.startGenome("probes");
            candidates.forEachRun((start, end) -> add(new Spelling(start, end, Map.of()), builder));
            copies.forEach(copy -> addSpellings(copy, candidates, similarity.span(), builder));
            text = builder.build();
        }
    }

    private void addSpellings(TargetCopy copy, BitArray candidates, int reach, TextBuilder builder) {
        for (long from = candidates.nextSet(copy.start(), copy.end()); from < copy.end(); ) {
            long to = Math.min(copy.end(), candidates.nextClear(from));
            NavigableMap<Long, String> edits = copy.edits().subMap(from, true, to, false);
            for (Long first = edits.ceilingKey(from); first != null; ) {
                long last = first;
                Long next = edits.higherKey(last);
                for (; next != null && next - last <= reach; next = edits.higherKey(last)) {
                    last = next;
                }
                add(
                        new Spelling(
                                Math.max(from, first - reach),
                                Math.min(to, last + reach + 1),
                                edits.subMap(first, true, last, true)),
                        builder);
                first = next;
            }
            from = candidates.nextSet(to, copy.end());
        }
    }

    private void add(Spelling spelling, TextBuilder builder) {
        if (!seen.add(spelling)) {
            return;
        }
        ByteList letters = new ByteList();
        for (long position = spelling.start; position < spelling.end; position++) {
            int before = letters.size();
            String edit = spelling.edits.get(position);
            if (edit == null) {
                letters.add(pivot.letter(position));
            } else {
                letters.add(edit.getBytes(StandardCharsets.US_ASCII));
            }
            for (int letter = before; letter < letters.size(); letter++) {
                origins.put(builder.length() + letter, position);
            }
        }
        builder.append(letters.array(), 0, letters.size());
        builder.endContig(Integer.toString(seen.size()));
    }

    public PackedText text() {
        return text;
    }

    /** Clears the {@code candidates} that correspond to the range {@code [from, to)} of {@link #text}. */
    public void cut(long from, long to, BitArray candidates) {
        candidates.clear(origins.get(from), origins.get(to - 1) + 1);
    }

    @Override
    public void close() {
        text.close();
        origins.close();
    }
}
