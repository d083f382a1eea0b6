package dev.tammar.mapper.internal.deplete;

import dev.tammar.core.Progress;
import dev.tammar.core.internal.batch.ReadBatch;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.index.internal.Index;
import dev.tammar.index.internal.IndexBuilder;
import dev.tammar.index.internal.SortOptions;
import dev.tammar.index.internal.file.SourceStamp;
import dev.tammar.testkit.index.Fixtures;
import java.nio.charset.StandardCharsets;
import java.util.BitSet;
import java.util.List;

/** Hosts and batches of reads for tests. */
final class Hosts {
    private Hosts() {}

    static Index index(List<String> contigs, boolean compact) {
        try (PackedText text = Fixtures.text(List.of(contigs))) {
            SortOptions options = new SortOptions(SortOptions.DEFAULT_PERIOD, 1, Long.MAX_VALUE, compact);
            return new IndexBuilder(text, new SourceStamp.Builder().build(), options, Progress.NONE).inMemory("host");
        }
    }

    static ReadBatch batch(List<String> reads, boolean paired) {
        ReadBatch batch = new ReadBatch();
        for (String read : reads) {
            if (paired && batch.size() % 2 == 0) {
                batch.pairWithNext(batch.size());
            }
            batch.bases().bytes().add(read.getBytes(StandardCharsets.US_ASCII));
            batch.endRead();
        }
        return batch;
    }

    /** The reads that are removed. */
    static BitSet find(Index index, BitSet circular, int length, ReadBatch batch) {
        try (Host host = new Host(index, circular, length, Fixtures.workspace(1))) {
            return new HostFinder(host).find(batch);
        }
    }

    /** The same for a linear host and the default length. */
    static BitSet find(String genome, List<String> reads, boolean paired) {
        try (Index index = index(List.of(genome), false)) {
            return find(index, new BitSet(), 50, batch(reads, paired));
        }
    }
}
