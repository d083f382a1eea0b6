package dev.tammar.api;

import dev.tammar.api.internal.Json;
import java.util.LinkedHashMap;
import java.util.Map;

/** The read counts of a finished {@link DepleteJob}. Each mate of a pair counts as one read. */
public final class DepletionSummary {
    private final long reads;
    private final long host;
    private final int minLength;

    DepletionSummary(long reads, long host, int minLength) {
        this.reads = reads;
        this.host = host;
        this.minLength = minLength;
    }

    /** Returns the number of reads in the input. */
    public long reads() {
        return reads;
    }

    /** Returns the number of reads that were kept. */
    public long kept() {
        return reads - host;
    }

    /** Returns the number of reads that were removed, because they or their mates match the host. */
    public long host() {
        return host;
    }

    /** Returns the counts and the job's minimum match length as one JSON object. Later versions may add fields. */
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
