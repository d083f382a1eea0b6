package dev.tammar.io.internal.sam;

import dev.tammar.core.TammarException;
import htsjdk.samtools.SAMReadGroupRecord;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The {@code @RG} line of a header.
 *
 * @param fields the other fields, by tag and in order
 */
public record ReadGroup(String id, Map<String, String> fields) {
    /** Parses bwa's {@code -R}, whose fields are parted by {@code \t} or by real tabs. */
    public static ReadGroup parse(String line) {
        String[] parts = line.strip().split("(\t|\\\\t)+", -1);
        if (!parts[0].equals("@RG")) {
            throw invalid("does not start with @RG and a tab");
        }
        Map<String, String> fields = new LinkedHashMap<>();
        for (int i = 1; i < parts.length; i++) {
            String part = parts[i];
            if (part.isEmpty()) {
                continue;
            }
            if (!part.matches("[A-Za-z][A-Za-z0-9]:\\P{Cntrl}+")) {
                throw invalid("has a field that is not TAG:value (field " + i + ")");
            }
            if (fields.put(part.substring(0, 2), part.substring(3)) != null) {
                throw invalid("has " + part.substring(0, 2) + " twice");
            }
        }
        String id = fields.remove("ID");
        if (id == null) {
            throw invalid("has no ID");
        }
        return new ReadGroup(id, Collections.unmodifiableMap(fields));
    }

    private static TammarException invalid(String cause) {
        return new TammarException("the read group " + cause + "; write it like '@RG\\tID:run1\\tSM:sample1'");
    }

    SAMReadGroupRecord toRecord() {
        SAMReadGroupRecord record = new SAMReadGroupRecord(id);
        fields.forEach(record::setAttribute);
        return record;
    }
}
