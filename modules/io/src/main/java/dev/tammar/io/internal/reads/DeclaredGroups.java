package dev.tammar.io.internal.reads;

import dev.tammar.core.TammarException;
import dev.tammar.core.internal.batch.ByteColumn;
import dev.tammar.io.internal.Limits;
import dev.tammar.io.internal.Words;
import dev.tammar.io.internal.sam.ReadGroup;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Collects the read groups that the output header must declare, before the first record is written. */
final class DeclaredGroups {
    private static final int MOST_GROUPS = 100_000;

    private final Map<String, ReadGroup> byId = new LinkedHashMap<>();

    /** Adds a read group from {@code file}. It throws if an earlier group has the same ID but different fields. */
    void add(ReadGroup group, Object file) {
        ReadGroup earlier = byId.putIfAbsent(group.id(), group);
        if (earlier != null && !earlier.fields().equals(group.fields())) {
            throw new TammarException(file + ": its read group " + group.id()
                    + " differs from another of that ID; give -R for each lane, with IDs that differ");
        }
        if (byId.size() > MOST_GROUPS) {
            throw new TammarException(
                    file + ": more than " + Limits.format(MOST_GROUPS) + " read groups; replace them with -R");
        }
    }

    /** Adds a group with only an ID for each {@code RG} tag in these comments that is not declared yet. */
    void addAll(ByteColumn comments, Object file) {
        for (String id; (id = firstUndeclared(comments)) != null; ) {
            add(new ReadGroup(id, Map.of(), List.of()), file);
        }
    }

    /**
     * Returns the first read group ID in these comments that is not declared, or null. It is thread-safe once all
     * groups have been added.
     */
    @Nullable
    String firstUndeclared(ByteColumn comments) {
        byte[] bytes = comments.array();
        int knownStart = 0;
        int knownEnd = 0;
        for (int row = 0; row < comments.rows(); row++) {
            int start = ReadGroup.idStart(comments, row);
            int end = Words.indexOf(bytes, start, comments.end(row), '\t');
            if (start < end && !Arrays.equals(bytes, start, end, bytes, knownStart, knownEnd)) {
                String id = new String(bytes, start, end - start, StandardCharsets.UTF_8);
                if (!byId.containsKey(id) && id.chars().allMatch(letter -> letter >= ' ' && letter <= '~')) {
                    return id;
                }
                knownStart = start;
                knownEnd = end;
            }
        }
        return null;
    }

    List<ReadGroup> list() {
        return List.copyOf(byId.values());
    }
}
