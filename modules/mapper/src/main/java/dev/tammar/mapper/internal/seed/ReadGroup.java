package dev.tammar.mapper.internal.seed;

import dev.tammar.core.internal.batch.ReadBatch;
import dev.tammar.mapper.internal.settings.Parameters;
import java.util.Arrays;

/** Some neighbouring reads of a batch, with their spans found and their first seeds searched together. */
public final class ReadGroup {
    /** Enough reads to overlap the cache misses of their seeds, and still in cache when they are mapped. */
    private static final int READS = 64;

    private final Parameters parameters;
    private final SpanFinder spans;
    private final Seeder seeder;
    private final Read[] reads = new Read[READS + 1];
    private final Read[] unmatched = new Read[reads.length];
    private int size;

    public ReadGroup(Parameters parameters, Seeder seeder) {
        this.parameters = parameters;
        spans = new SpanFinder(parameters);
        this.seeder = seeder;
        Arrays.setAll(reads, _ -> new Read());
    }

    public int size() {
        return size;
    }

    public Read read(int member) {
        return reads[member];
    }

    /** Takes the reads from a row on, and never parts two mates. */
    public void load(ReadBatch batch, int from) {
        size = Math.min(READS, batch.size() - from);
        size += batch.startsPair(from + size - 1) ? 1 : 0;
        for (int i = 0; i < size; i++) {
            reads[i].set(batch, from + i);
        }
        for (int i = 0; i < size; i++) {
            if (batch.startsPair(from + i)) {
                spans.trimAdapters(reads[i], reads[i + 1]);
            }
            spans.trimTails(reads[i]);
        }
        seeder.seed(reads, size);
    }

    /**
     * A read with no hit, whose mate has none, will need shorter seeds. But if both are short, those would be shorter
     * than chance, and a pair so full of errors is far rarer than a foreign one.
     */
    public void seedUnmatched() {
        int count = 0;
        for (int i = 0; i < size; i++) {
            Read read = reads[i];
            Read mate = !read.isPaired() ? read : reads[read.batch().startsPair(read.row()) ? i + 1 : i - 1];
            if (read.seeds().mostHits() == 0 && mate.seeds().mostHits() == 0) {
                if (read != mate
                        && parameters.matesVouch()
                        && read.spanLength() < 3 * parameters.sensitiveSeedLength()) {
                    read.seeds().forgoSensitive();
                } else {
                    unmatched[count++] = read;
                }
            }
        }
        seeder.addSensitive(unmatched, count);
    }
}
