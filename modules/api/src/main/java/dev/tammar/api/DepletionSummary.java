package dev.tammar.api;

import dev.tammar.api.internal.Json;
import java.util.LinkedHashMap;
import java.util.Map;

/** What a {@link DepleteJob} did. Counts are of reads, each mate being one. */
public final class DepletionSummary {
    private final long reads;
    private final long host;
    private final int minLength;

    DepletionSummary(long reads, long host, int minLength) {
        this.reads = reads;
        this.host = host;
        this.minLength = minLength;
    }

    /** All reads of the input. */
    public long reads() {
        return reads;
    }

    /** The reads that are not the host's. */
    public long kept() {
        return reads - host;
    }

    /** The reads that were removed: the host's, and their mates. */
    public long host() {
        return host;
    }

    /** These counts and the length that was promised, as one JSON object. Later versions may add to its fields. */
    public String toJson() {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("version", Version.current());
        fields.put("min_length", minLength);
        fields.put("reads", reads());
        fields.put("kept", kept());
        fields.put("host", host());
        return Json.of(fields);
    }
}
