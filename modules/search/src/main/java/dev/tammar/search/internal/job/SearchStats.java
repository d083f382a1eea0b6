package dev.tammar.search.internal.job;

import dev.tammar.core.internal.batch.ByteColumn;
import java.util.ArrayList;
import java.util.List;

/** Counts the queries and their sites, and keeps the names of the first queries that have none. */
public final class SearchStats {
    private static final int NAMED = 100;
    private static final int NAME_LETTERS = 100;

    private final List<String> missingNames = new ArrayList<>();
    private long queries;
    private long found;
    private long missing;

    static String shortened(String name) {
        return name.length() > NAME_LETTERS ? name.substring(0, NAME_LETTERS) + "..." : name;
    }

    void add(ByteColumn names, int query, long sites) {
        queries++;
        found += sites;
        if (sites == 0 && ++missing <= NAMED) {
            missingNames.add(shortened(names.text(query)));
        }
    }

    public long queries() {
        return queries;
    }

    public long found() {
        return found;
    }

    public long missing() {
        return missing;
    }

    public List<String> missingNames() {
        return List.copyOf(missingNames);
    }
}
