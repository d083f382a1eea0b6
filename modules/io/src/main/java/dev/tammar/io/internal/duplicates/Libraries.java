package dev.tammar.io.internal.duplicates;

import dev.tammar.core.internal.batch.ByteColumn;
import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.io.internal.Words;
import dev.tammar.io.internal.sam.ReadGroup;
import dev.tammar.io.internal.sam.SamOptions;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Gives each read a library number from its read group, as only reads of one library can be duplicates. Read groups
 * with equal {@code SM} and {@code LB} fields are one library; a missing field counts as empty.
 */
final class Libraries {
    private static final int UNNAMED = 0;

    private final Map<String, Integer> byGroup = new HashMap<>();
    private final ByteList lastGroup = new ByteList();
    private int lastLibrary = UNNAMED;

    Libraries(SamOptions options) {
        Map<List<String>, Integer> numbers = new HashMap<>(Map.of(List.of("", ""), UNNAMED));
        // A read group given for all reads (-R) overrides their own RG tags, so they are then all one library.
        for (ReadGroup group : options.readGroup() == null ? options.declaredGroups() : List.<ReadGroup>of()) {
            List<String> library = List.of(
                    group.fields().getOrDefault("SM", ""), group.fields().getOrDefault("LB", ""));
            numbers.putIfAbsent(library, numbers.size());
            byGroup.put(group.id(), numbers.get(library));
        }
    }

    int of(ByteColumn comments, int read) {
        int start = ReadGroup.idStart(comments, read);
        int end = Words.indexOf(comments.array(), start, comments.end(read), '\t');
        if (!Arrays.equals(comments.array(), start, end, lastGroup.array(), 0, lastGroup.size())) {
            lastGroup.clear();
            lastGroup.add(comments.array(), start, end);
            lastLibrary = byGroup.getOrDefault(lastGroup.toString(), UNNAMED);
        }
        return lastLibrary;
    }
}
