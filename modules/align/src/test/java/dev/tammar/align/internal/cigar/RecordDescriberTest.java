package dev.tammar.align.internal.cigar;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tammar.align.internal.Cigars;
import dev.tammar.align.internal.score.Scoring;
import dev.tammar.core.internal.batch.Alignment;
import dev.tammar.core.internal.batch.AlignmentBatch;
import dev.tammar.core.internal.batch.ReadBatch;
import dev.tammar.core.internal.text.PackedQuery;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.testkit.Dna;
import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.Peers;
import dev.tammar.testkit.index.Fixtures;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecordDescriberTest {
    private static final String ALPHABET = "ACGTACGTACGTNRYS";
    private static final Scoring SCORES = Scoring.twoPiece(2, 4, 4, 2);
    private static final RecordDescriber.Style FULL = new RecordDescriber.Style(true, true);

    // The bases that precede the alignment in the reference, and that are clipped at each end of the read.
    private static final String LEAD = "GATTACA";
    private static final String LEFT_CLIP = "TTG";
    private static final String RIGHT_CLIP = "CAGGA";

    @Test
    void nmAndMdAreThoseOfSamtools(@TempDir Path folder) {
        List<SpelledAlignment> all = LongStream.range(0, 200)
                .mapToObj(seed -> SpelledAlignment.random(seed, ALPHABET))
                .toList();
        StringBuilder header = new StringBuilder();
        StringBuilder records = new StringBuilder();
        List<String> expected = new ArrayList<>();
        for (int i = 0; i < all.size(); i++) {
            SpelledAlignment columns = all.get(i);
            RecordDescriber.Style style = i % 3 == 0 ? FULL : RecordDescriber.Style.PLAIN;
            Alignment record = describe(columns, i % 2 == 0, i % 4 < 2, style);
            header.append("@SQ\tSN:c" + i + "\tLN:" + (LEAD + columns.reference()).length() + "\n");
            records.append(String.join(
                    "\t",
                    "r",
                    "0",
                    "c" + i,
                    String.valueOf(record.start + 1),
                    "0",
                    cigar(record),
                    "*\t0\t0",
                    LEFT_CLIP + columns.query() + RIGHT_CLIP,
                    "*\n"));
            expected.add("NM:i:" + record.edits + "\tMD:Z:" + record.md);
        }
        Path fasta = Inputs.write(
                folder.resolve("ref.fa"),
                Inputs.fasta(
                        all.stream().map(columns -> LEAD + columns.reference()).toList()));
        Path sam = Inputs.write(folder.resolve("bare.sam"), header.toString() + records);

        assertEquals(
                expected,
                Peers.output("samtools", "calmd", sam, fasta)
                        .lines()
                        .filter(line -> !line.startsWith("@"))
                        .map(line -> line.substring(line.indexOf("NM:i:")))
                        .toList());
    }

    @Property(tries = 300, seed = "1")
    void theCigarCsAndDeFollowFromTheColumns(@ForAll long seed, @ForAll boolean reverse, @ForAll boolean isLong) {
        SpelledAlignment columns = SpelledAlignment.random(seed, ALPHABET);
        StringBuilder operations = new StringBuilder();
        StringBuilder cs = new StringBuilder();
        for (int i = 0; i < columns.operations().length(); i++) {
            char letter = columns.reference().charAt(columns.inReference(i));
            char own = columns.query().charAt(columns.inQuery(i));
            char operation = letter == own && own != 'N' && columns.operations().charAt(i) == 'X'
                    ? '='
                    : columns.operations().charAt(i);
            boolean opens = i == 0 || operations.charAt(i - 1) != operation;
            operations.append(operation);
            cs.append(
                    switch (operation) {
                        case 'I' -> (opens ? "+" : "") + inCs(own);
                        case 'D' -> (opens ? "-" : "") + inCs(letter);
                        case 'X' -> "*" + inCs(letter) + inCs(own);
                        default -> "=";
                    });
        }
        String compressed = operations.toString().replaceAll("I+|D+", "X");

        Alignment full = describe(columns, reverse, isLong, FULL);
        Alignment plain = describe(columns, reverse, isLong, RecordDescriber.Style.PLAIN);

        assertEquals("3S" + Cigars.text(Cigars.ofColumns(operations.toString())) + "5S", cigar(full));
        assertEquals("3S" + Cigars.text(Cigars.ofColumns(columns.withM().operations())) + "5S", cigar(plain));
        assertEquals(
                Pattern.compile("=+")
                        .matcher(cs)
                        .replaceAll(run -> ":" + run.group().length()),
                full.cs.toString());
        assertEquals("", plain.cs.toString());
        assertEquals((double) compressed.replace("=", "").length() / compressed.length(), plain.divergence, 1e-6);
    }

    private static String inCs(char letter) {
        return Dna.isBase(letter) ? String.valueOf(letter).toLowerCase(Locale.ROOT) : "n";
    }

    private static String cigar(Alignment record) {
        return Cigars.text(record.cigarLength(), record::cigar);
    }

    /** Describes an alignment whose read is the second of its batch, so that offsets into the batch are tested. */
    private static Alignment describe(
            SpelledAlignment columns, boolean reverse, boolean isLong, RecordDescriber.Style style) {
        String strand = LEFT_CLIP + columns.query() + RIGHT_CLIP;
        ReadBatch reads = new ReadBatch();
        for (String read : List.of("ACGT", reverse ? Dna.reverseComplement(strand) : strand)) {
            reads.bases().bytes().add(read.getBytes(StandardCharsets.US_ASCII));
            reads.endRead();
        }
        Alignment record = new AlignmentBatch().add(1);
        try (PackedText text = Fixtures.text(List.of(List.of(LEAD + columns.reference())))) {
            RecordDescriber describer = new RecordDescriber(text, style);
            if (isLong) {
                CigarList edits = Cigars.ofColumns(columns.operations());
                int queryStart = (reverse ? RIGHT_CLIP : LEFT_CLIP).length();
                describer.describe(
                        new PairwiseAlignment(LEAD.length(), queryStart, reverse, edits.copy(0, edits.size()), SCORES),
                        reads,
                        0,
                        record);
            } else {
                describer.describe(local(columns, reverse), PackedQuery.of(strand), reads, record);
            }
        }
        return record;
    }

    private static LocalAlignment local(SpelledAlignment columns, boolean reverse) {
        LocalAlignment alignment = new LocalAlignment();
        alignment.strand = reverse ? 1 : 0;
        alignment.start = LEAD.length();
        alignment.end = alignment.start + columns.reference().length();
        alignment.readStart = LEFT_CLIP.length();
        alignment.readEnd = alignment.readStart + columns.query().length();
        alignment.readLength = alignment.readEnd + RIGHT_CLIP.length();
        CigarList cigar = Cigars.ofColumns(columns.withM().operations());
        for (int i = 0; cigar.size() > 1 && i < cigar.size(); i++) {
            alignment.cigar.add(cigar.get(i));
        }
        return alignment;
    }
}
