package dev.tammar.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;

/** Builds test genomes by inserting marker sequences into a backbone that they all share. */
public final class PlantedMarkers {
    /**
     * A marker that is found may differ from the planted one by this many bases at each end, because flanking bases can
     * match by chance.
     */
    public static final int SLACK = 12;

    public static final String BACKBONE = random(1, 6000);

    private PlantedMarkers() {}

    public static String random(long seed, int length) {
        return new SequenceBuilder(seed).random(length).build();
    }

    /** Returns the backbone with the first insert after 1,000 of its bases, the second after 2,000, and so on. */
    public static String with(String... inserts) {
        StringBuilder genome = new StringBuilder(BACKBONE);
        for (int insert = inserts.length - 1; insert >= 0; insert--) {
            genome.insert(1000 * (insert + 1), inserts[insert]);
        }
        return genome.toString();
    }

    /** Fails unless each found marker is the planted one, give or take {@link #SLACK} bases at each end. */
    public static void assertPlanted(List<String> planted, List<String> found) {
        assertEquals(planted.size(), found.size());
        for (int at = 0; at < found.size(); at++) {
            String letters = planted.get(at);
            assertTrue(found.get(at).contains(letters.substring(SLACK, letters.length() - SLACK)), found.get(at));
            assertEquals(letters.length(), found.get(at).length(), 2 * SLACK);
        }
    }
}
