package dev.tammar.mapper.internal;

import dev.tammar.align.internal.Hit;
import dev.tammar.core.internal.batch.ByteColumn;
import dev.tammar.core.internal.batch.ReadBatch;
import org.jspecify.annotations.Nullable;

/** Where one read goes, once that is decided. Instances are reused. */
final class Placement {
    /** Null for an unmapped read. */
    @Nullable
    Hit hit;

    int mapq;

    /** Takes the best of a read's hits, if it reaches the least score. */
    void chooseAlone(ReadSearch search, ReadBatch reads, Mapq odds) {
        Candidates hits = search.hits;
        Hit best = null;
        for (int i = 0; i < hits.size(); i++) {
            Hit next = hits.get(i);
            if (next.penalty == hits.bestPenalty()
                    && next.score(search.read().length()) >= search.minScore()
                    && (best == null || lot(reads, search.read(), next) < lot(reads, search.read(), best))) {
                best = next;
            }
        }
        hit = best;
        mapq = best == null ? 0 : odds.ofSingle(search, best);
    }

    /** Breaks ties evenly, by the read's name and the place, so that neither threads nor input order matter. */
    static long lot(ReadBatch reads, Read read, Hit hit) {
        ByteColumn names = reads.names();
        long hash = 2 * hit.start + hit.strand;
        for (int i = names.start(read.row); i <= names.end(read.row); i++) {
            hash = (hash + (i < names.end(read.row) ? names.array()[i] : 0)) * 0x9E37_79B9_7F4A_7C15L;
            hash ^= hash >>> 29;
        }
        return hash;
    }
}
