package dev.tammar.io.internal.alignments;

import dev.tammar.core.internal.batch.Alignment;
import dev.tammar.core.internal.batch.AlignmentBatch;
import dev.tammar.core.internal.batch.Cigar;
import dev.tammar.core.internal.batch.ReadBatch;
import dev.tammar.core.internal.batch.SamFlags;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.core.internal.text.TextBuilder;
import dev.tammar.io.internal.IoFixtures;
import dev.tammar.io.internal.sam.SamOptions;
import dev.tammar.testkit.Dna;
import dev.tammar.testkit.SequenceBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Generates random, valid alignments of every shape, both as batches and as the SAM lines that they should become.
 *
 * <p>The lines are built from strings, so they share no code with the encoder.
 */
final class RandomAlignments implements AutoCloseable {
    private static final int TEMPLATES_PER_BATCH = 300;

    record Batch(ReadBatch reads, AlignmentBatch alignments) {}

    /** One record; {@code bases} and {@code qualities} are the whole read on the reference's strand. */
    private record Part(Alignment row, String cigar, String bases, String qualities) {}

    final List<String> contigs = new ArrayList<>();
    final List<Batch> batches = new ArrayList<>();
    final List<String> lines = new ArrayList<>();
    final PackedText text;

    private final Random random;
    private final SamOptions options;

    RandomAlignments(long seed, int contigCount, int batchCount, SamOptions options) {
        this.random = new Random(seed);
        this.options = options;
        try (TextBuilder builder = new TextBuilder()) {
            builder.startGenome("genome");
            for (int contig = 0; contig < contigCount; contig++) {
                String letters = new SequenceBuilder(seed + contig)
                        .random(contig % 3 == 0 ? 150_000 : 300)
                        .append("NNRY")
                        .random(300)
                        .build();
                contigs.add(letters);
                builder.append(IoFixtures.utf8(letters), 0, letters.length());
                builder.endContig("c" + contig);
            }
            text = builder.build();
        }
        for (int i = 0; i < batchCount; i++) {
            Batch batch = new Batch(new ReadBatch(), new AlignmentBatch());
            for (int template = 0; template < TEMPLATES_PER_BATCH; template++) {
                addTemplate(batch, "r" + i + ":" + template);
            }
            batches.add(batch);
        }
    }

    private void addTemplate(Batch batch, String name) {
        int firstRow = batch.alignments.size();
        int contig = random.nextInt(contigs.size());
        int start = random.nextInt(3) == 0
                ? 100
                : random.nextInt(contigs.get(contig).length() - 200);
        List<Part> first = addRead(batch, name, contig, start);
        if (random.nextInt(5) == 0) {
            first.forEach(part -> lines.add(line(name, part, first, null)));
            return;
        }
        List<Part> second = random.nextInt(9) == 0
                ? addRead(batch, name, random.nextInt(contigs.size()), 0)
                : addRead(batch, name, contig, Math.max(0, start - 30 * random.nextInt(3)));
        pair(first, second.getFirst().row, firstRow + first.size(), SamFlags.FIRST_MATE);
        pair(second, first.getFirst().row, firstRow, SamFlags.SECOND_MATE);
        first.forEach(part -> lines.add(line(name, part, first, second.getFirst())));
        second.forEach(part -> lines.add(line(name, part, second, first.getFirst())));
    }

    private static void pair(List<Part> parts, Alignment mate, int mateRow, int which) {
        for (Part part : parts) {
            Alignment row = part.row;
            row.mate = mateRow;
            row.flags |= SamFlags.PAIRED
                    | which
                    | (mate.has(SamFlags.UNMAPPED) ? SamFlags.MATE_UNMAPPED : 0)
                    | (mate.has(SamFlags.REVERSE) ? SamFlags.MATE_REVERSE : 0);
            if (row.has(SamFlags.UNMAPPED)) {
                row.contig = mate.contig;
                row.start = mate.start;
            } else if (!mate.has(SamFlags.UNMAPPED) && mate.contig == row.contig) {
                int length = Math.max(row.start + row.span, mate.start + mate.span) - Math.min(row.start, mate.start);
                boolean leads = row.start == mate.start ? !row.has(SamFlags.REVERSE) : row.start < mate.start;
                boolean tied = row.start == mate.start && row.has(SamFlags.REVERSE) == mate.has(SamFlags.REVERSE);
                row.templateLength = (tied ? which == SamFlags.FIRST_MATE : leads) ? length : -length;
            }
        }
    }

    private List<Part> addRead(Batch batch, String name, int contig, int start) {
        int read = batch.reads.size();
        boolean unmapped = random.nextInt(10) == 0;
        int length = unmapped ? random.nextInt(20) : 60 + random.nextInt(100);
        char[] letters = contigs.get(contig).substring(start, start + length).toCharArray();
        for (int i = 0; i < length; i++) {
            letters[i] = random.nextInt(40) == 0 ? "ACGTACGTNK".charAt(random.nextInt(10)) : letters[i];
        }
        boolean reverse = !unmapped && random.nextBoolean();
        String bases = reverse ? Dna.reverseComplement(new String(letters)) : new String(letters);
        String qualities = random.nextInt(20) == 0 || length == 1
                ? ""
                : random.ints(length, '!', '~' + 1)
                        .mapToObj(Character::toString)
                        .collect(Collectors.joining());
        batch.reads.names().bytes().add(IoFixtures.utf8(name));
        batch.reads.bases().bytes().add(IoFixtures.utf8(bases));
        batch.reads.qualities().bytes().add(IoFixtures.utf8(qualities));
        batch.reads.endRead();

        Alignment primary = batch.alignments.add(read);
        primary.proof = random.nextInt(6) - 1;
        if (unmapped) {
            primary.flags = SamFlags.UNMAPPED;
            return List.of(new Part(primary, "*", bases, qualities));
        }
        List<Part> parts = new ArrayList<>(List.of(align(primary, contig, start, reverse, bases, qualities)));
        while (random.nextInt(8) == 0) {
            Alignment row = batch.alignments.add(read);
            row.flags = SamFlags.SUPPLEMENTARY;
            parts.add(align(
                    row, random.nextInt(contigs.size()), random.nextInt(300), random.nextBoolean(), bases, qualities));
        }
        return parts;
    }

    private Part align(Alignment row, int contig, int start, boolean reverse, String read, String qualities) {
        String bases = reverse ? Dna.reverseComplement(read) : read;
        int left = random.nextInt(3) * 7;
        int right = random.nextInt(3) * 5;
        int inserted = random.nextInt(4) == 0 ? 2 : 0;
        int deleted = random.nextInt(4) == 0 ? 3 : 0;
        int middle = bases.length() - left - right - inserted - 20;
        int[][] elements = inserted + deleted == 0
                ? new int[][] {{Cigar.SOFT_CLIP, left}, {Cigar.MATCH, middle + 20}, {Cigar.SOFT_CLIP, right}}
                : new int[][] {
                    {Cigar.SOFT_CLIP, left},
                    {Cigar.MATCH, middle},
                    {Cigar.INSERTION, inserted},
                    {Cigar.DELETION, deleted},
                    {Cigar.MATCH, 20},
                    {Cigar.SOFT_CLIP, right}
                };
        row.flags |= reverse ? SamFlags.REVERSE : 0;
        row.contig = contig;
        row.start = start + left;
        row.mapq = random.nextInt(61);
        row.score = random.nextInt(1 << random.nextInt(31));
        row.rivalScore = -random.nextInt(1 << random.nextInt(31));
        StringBuilder cigar = new StringBuilder();
        for (int[] element : elements) {
            if (element[1] > 0) {
                row.addCigar(Cigar.element(element[0], element[1]));
                cigar.append(element[1]).append("MIDNS".charAt(element[0]));
            }
        }
        describe(row, bases);
        return new Part(
                row,
                cigar.toString(),
                bases,
                reverse ? new StringBuilder(qualities).reverse().toString() : qualities);
    }

    /** Sets the row's reference span, {@code NM} and {@code MD} from its CIGAR and the read's bases. */
    private void describe(Alignment row, String bases) {
        String reference = contigs.get(row.contig);
        StringBuilder md = new StringBuilder();
        int matches = 0;
        int done = 0;
        for (int index = 0; index < row.cigarLength(); index++) {
            int operation = Cigar.operation(row.cigar(index));
            for (int i = 0; i < Cigar.length(row.cigar(index)); i++) {
                char expected = reference.charAt(row.start + row.span);
                boolean onReference = operation == Cigar.MATCH || operation == Cigar.DELETION;
                if (operation == Cigar.MATCH && Dna.matches(bases.charAt(done), expected)) {
                    matches++;
                } else if (onReference) {
                    md.append(operation == Cigar.MATCH ? String.valueOf(matches) : i == 0 ? matches + "^" : "")
                            .append(expected);
                    matches = 0;
                    row.edits++;
                }
                row.edits += operation == Cigar.INSERTION ? 1 : 0;
                row.span += onReference ? 1 : 0;
                done += operation == Cigar.DELETION ? 0 : 1;
            }
        }
        row.md.add(IoFixtures.utf8(md.append(matches).toString()));
    }

    private String line(String name, Part part, List<Part> parts, Part mate) {
        Alignment row = part.row;
        boolean split = row.has(SamFlags.SUPPLEMENTARY);
        boolean hard = split && !options.softClipSplits();
        int from = hard && part.cigar.matches("\\d+S.*") ? Cigar.length(row.cigar(0)) : 0;
        int to = part.bases.length()
                - (hard && part.cigar.endsWith("S") ? Cigar.length(row.cigar(row.cigarLength() - 1)) : 0);
        int mateContig = mate == null ? -1 : mate.row.contig;
        List<Object> fields = new ArrayList<>(List.of(
                name,
                split && options.splitsAreSecondary() ? row.flags - 2048 + 256 : row.flags,
                row.contig < 0 ? "*" : "c" + row.contig,
                row.start + 1,
                row.mapq,
                hard ? part.cigar.replace('S', 'H') : part.cigar,
                mateContig < 0 ? "*" : mateContig == row.contig ? "=" : "c" + mateContig,
                mate == null ? 0 : mate.row.start + 1,
                row.templateLength,
                part.bases.isEmpty() ? "*" : part.bases.substring(from, to),
                part.qualities.isEmpty() ? "*" : part.qualities.substring(from, to)));
        if (!row.has(SamFlags.UNMAPPED)) {
            fields.add("NM:i:" + row.edits + "\tMD:Z:" + row.md);
        }
        if (mate != null && !mate.row.has(SamFlags.UNMAPPED)) {
            fields.add("MC:Z:" + mate.cigar + "\tMQ:i:" + mate.row.mapq);
        }
        if (mate != null) {
            fields.add("ms:i:"
                    + mate.qualities
                            .chars()
                            .map(q -> q - 33)
                            .filter(q -> q >= 15)
                            .sum());
        }
        fields.add("AS:i:" + row.score + "\tXS:i:" + row.rivalScore + (split ? "" : "\tZK:i:" + row.proof));
        if (parts.size() > 1) {
            fields.add(parts.stream()
                    .filter(other -> !other.equals(part))
                    .map(RandomAlignments::summary)
                    .collect(Collectors.joining("", "SA:Z:", "")));
        }
        if (options.readGroup() != null) {
            fields.add("RG:Z:" + options.readGroup().id());
        }
        return fields.stream().map(String::valueOf).collect(Collectors.joining("\t"));
    }

    private static String summary(Part part) {
        Alignment row = part.row;
        return "c" + row.contig + "," + (row.start + 1) + (row.has(SamFlags.REVERSE) ? ",-," : ",+,") + part.cigar + ","
                + row.mapq + "," + row.edits + ";";
    }

    String fasta() {
        return IntStream.range(0, contigs.size())
                .mapToObj(i -> ">c" + i + "\n" + contigs.get(i) + "\n")
                .collect(Collectors.joining());
    }

    @Override
    public void close() {
        text.close();
    }
}
