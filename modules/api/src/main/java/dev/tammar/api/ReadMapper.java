package dev.tammar.api;

import dev.tammar.core.Progress;
import dev.tammar.core.internal.batch.Alignment;
import dev.tammar.core.internal.batch.AlignmentBatch;
import dev.tammar.core.internal.batch.ReadBatch;
import dev.tammar.core.internal.batch.SamFlags;
import dev.tammar.index.internal.Reference;
import dev.tammar.mapper.internal.InsertSampler;
import dev.tammar.mapper.internal.Mapper;
import dev.tammar.mapper.internal.job.PresetChooser;
import dev.tammar.mapper.internal.pair.InsertSizes;
import dev.tammar.mapper.internal.settings.MapperOptions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;

/**
 * Maps reads that are held in memory, as {@code tammar map} would. It is thread-safe, and each call runs on the calling
 * thread. It is valid until its index is closed.
 *
 * {@snippet :
 * ReadMapper mapper = index.mapper(MapOptions.defaults()).withInsertSizesOf(pairs);
 * List<MappedPair> mapped = mapper.map(pairs);
 * }
 */
public final class ReadMapper {
    private static final int BATCH_PAIRS = 512;

    private final GenomeIndex index;
    private final Reference reference;
    private final MapperOptions options;
    private final InsertSizes inserts;
    private final Queue<Mapper> idle = new ConcurrentLinkedQueue<>();

    ReadMapper(GenomeIndex index, Reference reference, MapperOptions options, InsertSizes inserts) {
        this.index = index;
        this.reference = reference;
        this.options = options;
        this.inserts = inserts;
    }

    /**
     * Returns a mapper that expects inward-facing mates with this insert size. With no insert size, such mates are a
     * proper pair up to 1,500 bases apart.
     */
    public ReadMapper withInsertSize(double mean, double deviation) {
        return new ReadMapper(index, reference, options, GivenInserts.of(mean, deviation));
    }

    /**
     * Returns a mapper with the mate orientations and insert sizes estimated from the first 4,000 of these pairs, as in
     * {@code tammar map}.
     */
    public ReadMapper withInsertSizesOf(List<ReadPair> pairs) {
        ReadBatch sample = batchOf(pairs.subList(0, Math.min(pairs.size(), InsertSampler.PAIRS)));
        return new ReadMapper(
                index,
                reference,
                options,
                index.query(() -> InsertSampler.learn(reference.index(), options, List.of(sample))));
    }

    /**
     * Returns a mapper with the preset that fits these reads, chosen as in {@code tammar map}. If the options already
     * have a preset, it is kept. A few thousand short reads, or a few hundred long ones, are enough.
     */
    public ReadMapper withPresetOf(List<SequencedRead> reads) {
        ReadBatch sample = new ReadBatch();
        reads.forEach(read -> read.addTo(sample));
        PresetChooser chooser = new PresetChooser(reference, List.of(sample), Progress.NONE);
        return new ReadMapper(index, reference, index.query(() -> chooser.complete(options)), inserts);
    }

    /** Maps an unpaired read, and returns its alignments, primary first. The list is empty if the read is unmapped. */
    public List<MappedRead> map(SequencedRead read) {
        ReadBatch batch = new ReadBatch();
        read.addTo(batch);
        return index.query(() -> mappedFrom(align(batch), 0));
    }

    /**
     * Maps read pairs, and returns their alignments in the same order. One call with many pairs is faster than many
     * calls, and gives the same result.
     */
    public List<MappedPair> map(List<ReadPair> pairs) {
        List<MappedPair> mapped = new ArrayList<>();
        for (int from = 0; from < pairs.size(); from += BATCH_PAIRS) {
            ReadBatch batch = batchOf(pairs.subList(from, Math.min(pairs.size(), from + BATCH_PAIRS)));
            mapped.addAll(index.query(() -> pairsOf(align(batch))));
        }
        return Collections.unmodifiableList(mapped);
    }

    private static ReadBatch batchOf(List<ReadPair> pairs) {
        ReadBatch batch = new ReadBatch();
        for (ReadPair pair : pairs) {
            batch.pairWithNext(batch.size());
            pair.first().addTo(batch);
            pair.second().addTo(batch);
        }
        return batch;
    }

    private AlignmentBatch align(ReadBatch reads) {
        Mapper mapper =
                Objects.requireNonNullElseGet(idle.poll(), () -> Mapper.of(reference.index(), options, inserts));
        AlignmentBatch records = new AlignmentBatch();
        mapper.map(reads, records);
        idle.add(mapper);
        return records;
    }

    private List<MappedPair> pairsOf(AlignmentBatch records) {
        List<MappedPair> pairs = new ArrayList<>();
        for (int row = 0; row < records.size(); row++) {
            Alignment record = records.get(row);
            if (record.has(SamFlags.FIRST_MATE) && !record.has(SamFlags.SECONDARY | SamFlags.SUPPLEMENTARY)) {
                pairs.add(new MappedPair(
                        mappedFrom(records, row),
                        mappedFrom(records, record.mate),
                        record.has(SamFlags.PROPER_PAIR),
                        record.templateLength));
            }
        }
        return pairs;
    }

    /** Returns the alignments of the read whose primary record is in {@code row}. */
    private List<MappedRead> mappedFrom(AlignmentBatch records, int row) {
        return IntStream.range(row, records.size())
                .mapToObj(records::get)
                .takeWhile(record -> record.read <= records.get(row).read + 1)
                .filter(record -> record.read == records.get(row).read && !record.has(SamFlags.UNMAPPED))
                .map(record -> mapped(record, record.has(SamFlags.SECONDARY)))
                .toList();
    }

    private MappedRead mapped(Alignment record, boolean isSecondary) {
        List<MappedRead> otherLoci = IntStream.range(0, record.otherLoci.size())
                .mapToObj(row -> mapped(record.otherLoci.get(row), true))
                .toList();
        return new MappedRead(
                index.site(reference.contigs().start(record.contig) + record.start, record.span),
                record,
                isSecondary,
                otherLoci);
    }
}
