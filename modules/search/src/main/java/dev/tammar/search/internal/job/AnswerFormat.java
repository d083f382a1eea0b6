package dev.tammar.search.internal.job;

import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.core.internal.batch.ReadBatch;
import dev.tammar.search.internal.Searcher;

/** An output format of {@code tammar search}: a header, and then the rows for each query. */
public interface AnswerFormat {
    void header(ByteList text);

    /** Creates the object that searches and writes rows for one thread. */
    Answerer newAnswerer(Searcher searcher);

    /** Searches for one query at a time and writes its rows. */
    interface Answerer {
        /**
         * Searches for the query that the searcher is set to, and appends its rows. Returns the number of sites or
         * genomes found.
         */
        long answer(ReadBatch queries, int query, BatchRows page);
    }
}
