package dev.tammar.search.internal.job;

import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.core.internal.batch.ReadBatch;
import dev.tammar.search.internal.Searcher;

/** What a search writes: a header, then an answer for each query. */
public interface AnswerFormat {
    void header(ByteList text);

    /** Makes the answerer of one thread. */
    Answerer newAnswerer(Searcher searcher);

    /** Writes answers. */
    interface Answerer {
        /** Answers the query that the searcher is set to, and returns how much it found. */
        long answer(ReadBatch queries, int query, BatchRows page);
    }
}
