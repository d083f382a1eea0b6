package dev.tammar.mapper.internal;

import dev.tammar.align.internal.score.Scoring;
import dev.tammar.core.Progress;
import dev.tammar.core.internal.batch.Alignment;
import dev.tammar.core.internal.batch.AlignmentBatch;
import dev.tammar.core.internal.batch.Cigar;
import dev.tammar.core.internal.batch.ReadBatch;
import dev.tammar.core.internal.batch.SamFlags;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.core.internal.text.TextBuilder;
import dev.tammar.index.internal.Index;
import dev.tammar.index.internal.IndexBuilder;
import dev.tammar.index.internal.SortOptions;
import dev.tammar.index.internal.file.SourceStamp;
import dev.tammar.mapper.internal.pair.InsertSizes;
import dev.tammar.mapper.internal.settings.MapperOptions;
import dev.tammar.mapper.internal.settings.Scores;
import dev.tammar.testkit.AffineOracle;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;

/** Maps strings to a small genome, and gives the records as values. */
final class Mappings implements AutoCloseable {
    record Row(
            int flags,
            int contig,
            int start,
            String cigar,
            int mapq,
            int edits,
            String md,
            int score,
            int rivalScore,
            int proof,
            int templateLength,
            int altScore,
            List<Row> otherLoci) {
        boolean has(int flag) {
            return (flags & flag) != 0;
        }

        /** Its contig, strand, start and CIGAR, as in {@code 0:+500 100M}. */
        String place() {
            return contig + (has(SamFlags.REVERSE) ? ":-" : ":+") + start + " " + cigar;
        }

        boolean isMapped() {
            return !has(SamFlags.UNMAPPED);
        }

        /** {@code AS}, less bwa's penalty for each clipped end. */
        int scoreWithClips() {
            return score
                    - Scores.DEFAULTS.scoring().fivePrimeClip()
                            * (int) cigar.chars()
                                    .filter(letter -> letter == 'S')
                                    .count();
        }
    }

    final Index index;

    Mappings(List<String> contigs) {
        try (TextBuilder builder = new TextBuilder()) {
            builder.startGenome("genome");
            for (int i = 0; i < contigs.size(); i++) {
                builder.append(
                        contigs.get(i).getBytes(StandardCharsets.US_ASCII),
                        0,
                        contigs.get(i).length());
                builder.endContig("contig" + i);
            }
            try (PackedText text = builder.build()) {
                SortOptions options = new SortOptions(SortOptions.DEFAULT_PERIOD, 1, Long.MAX_VALUE);
                index = new IndexBuilder(text, new SourceStamp(1, 2), options, Progress.NONE).inMemory("test");
            }
        }
    }

    static MapperOptions withMismatch(int penalty) {
        return MapperOptions.DEFAULTS.withScores(Scores.DEFAULTS.withMismatch(penalty));
    }

    static AffineOracle oracle(Scoring scoring, boolean isReverse) {
        return new AffineOracle(
                scoring.match(),
                scoring.mismatch(),
                scoring.ambiguous(),
                scoring.deletionOpen(),
                scoring.deletionExtend(),
                scoring.insertionOpen(),
                scoring.insertionExtend(),
                isReverse ? scoring.threePrimeClip() : scoring.fivePrimeClip(),
                isReverse ? scoring.fivePrimeClip() : scoring.threePrimeClip());
    }

    static ReadBatch batch(List<String> reads, boolean paired) {
        ReadBatch batch = new ReadBatch();
        for (int i = 0; i < reads.size(); i++) {
            batch.names().bytes().addDecimal(paired ? i / 2 : i);
            reads.get(i).chars().forEach(batch.bases().bytes()::add);
            batch.endRead();
            if (paired && i % 2 == 0) {
                batch.pairWithNext(i);
            }
        }
        return batch;
    }

    Row single(String read) {
        return singles(MapperOptions.DEFAULTS, List.of(read)).getFirst();
    }

    /** One primary record a read. */
    List<Row> singles(MapperOptions options, List<String> reads) {
        return primaries(map(options, InsertSizes.UNKNOWN, batch(reads, false)));
    }

    /** One primary record a read; mates are neighbours. */
    List<Row> pairs(InsertSizes inserts, List<String> reads) {
        return primaries(map(MapperOptions.DEFAULTS, inserts, batch(reads, true)));
    }

    private static List<Row> primaries(List<Row> rows) {
        return rows.stream().filter(row -> !row.has(SamFlags.SUPPLEMENTARY)).toList();
    }

    List<Row> map(MapperOptions options, InsertSizes inserts, ReadBatch reads) {
        AlignmentBatch records = new AlignmentBatch();
        new BatchMapper(index, options, inserts).map(reads, records);
        return rowsOf(records);
    }

    /** All records of one single read. */
    List<Row> records(MapperOptions options, String read) {
        return map(options, InsertSizes.UNKNOWN, batch(List.of(read), false));
    }

    private static List<Row> rowsOf(AlignmentBatch records) {
        return IntStream.range(0, records.size())
                .mapToObj(row -> rowOf(records.get(row)))
                .toList();
    }

    private static Row rowOf(Alignment record) {
        StringBuilder cigar = new StringBuilder();
        for (int i = 0; i < record.cigarLength(); i++) {
            cigar.append(Cigar.length(record.cigar(i))).append(Cigar.letter(record.cigar(i)));
        }
        String md = new String(record.md.array(), 0, record.md.size(), StandardCharsets.US_ASCII);
        return new Row(
                record.flags,
                record.contig,
                record.start,
                cigar.toString(),
                record.mapq,
                record.edits,
                md,
                record.score,
                record.rivalScore,
                record.proof,
                record.templateLength,
                record.altScore,
                rowsOf(record.otherLoci));
    }

    @Override
    public void close() {
        index.close();
    }
}
