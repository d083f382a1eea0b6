package dev.tammar.io.internal.fasta;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import dev.tammar.core.internal.Failures;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.io.internal.input.Input;
import dev.tammar.io.internal.input.Text;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.function.ObjIntConsumer;
import java.util.regex.Pattern;

/**
 * Reads each contig's description (the header line after the name) from the genome's file, as the index does not store
 * it.
 *
 * <p>Idea: in uncompressed FASTA a contig takes at least one byte per base, so that many bytes can be skipped unread
 * after each header. Any other file is parsed in full.
 */
public final class Descriptions {
    /**
     * Matches NCBI's {@code [topology=circular]}, and the fields such as {@code circular=true} and
     * {@code suggestCircular=yes} that assemblers write.
     */
    private static final Pattern CIRCULAR = Pattern.compile(
            "(?i)(?<![\\w-])(?:topology ?[=:] ?circular|(?:is_|suggest)?circular ?[=:] ?(?:true|yes|y))\\b");

    private final Contigs contigs;
    private final int end;
    private final ObjIntConsumer<String> reader;
    private int next;

    private Descriptions(Contigs contigs, int genome, ObjIntConsumer<String> reader) {
        this.contigs = contigs;
        this.next = contigs.firstContig(genome);
        this.end = contigs.firstContig(genome + 1);
        this.reader = reader;
    }

    /** Whether a contig's header line has a field that declares it circular. */
    public static boolean saysCircular(String title) {
        return CIRCULAR.matcher(title).find();
    }

    /** Whether the file is uncompressed FASTA in a one-byte encoding, in which the sequences can be skipped unread. */
    private static boolean isPlainFasta(Path file) {
        try (Input input = Input.open(file, 1)) {
            byte[] first = input.peekRaw(2);
            // In UTF-16 the '>' would be followed by a zero byte.
            return first.length == 2 && first[0] == '>' && first[1] != 0;
        }
    }

    /**
     * Passes each description and its contig's number to {@code reader}, in order. Returns whether the file had every
     * contig of the genome.
     */
    public static boolean read(Path file, Contigs contigs, int genome, ObjIntConsumer<String> reader) {
        Descriptions descriptions = new Descriptions(contigs, genome, reader);
        if (isPlainFasta(file)) {
            descriptions.readSkippingSequences(file);
        } else {
            descriptions.readThrough(file);
        }
        return descriptions.next == descriptions.end;
    }

    private void readThrough(Path file) {
        try (Input input = Input.open(file, 1)) {
            for (SequenceReader records = SequenceReader.ofGenome(input); next < end && records.nextRecord(); ) {
                take(Text.decode(records.title().array(), 0, records.title().size()));
            }
        }
    }

    private void readSkippingSequences(Path file) {
        try (FileChannel channel = FileChannel.open(file);
                Arena arena = Arena.ofConfined()) {
            MemorySegment bytes = channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size(), arena);
            for (long at = 0; next < end && at < bytes.byteSize(); at++) {
                if (bytes.get(JAVA_BYTE, at) == '>') {
                    byte[] title = restOfLine(bytes, at + 1);
                    at += title.length + take(Text.decode(title, 0, title.length));
                }
            }
        } catch (IOException e) {
            throw Failures.reading(file, e);
        }
    }

    private static byte[] restOfLine(MemorySegment bytes, long from) {
        long to = from;
        while (to < bytes.byteSize() && bytes.get(JAVA_BYTE, to) != '\n' && bytes.get(JAVA_BYTE, to) != '\r') {
            to++;
        }
        return bytes.asSlice(from, to - from).toArray(JAVA_BYTE);
    }

    /**
     * If {@code title} is the header of the next expected contig, passes on its description and returns the contig's
     * length. Otherwise returns 0: the header is that of an empty contig, which the index leaves out.
     */
    private long take(String title) {
        String words = title.replace('\u00A0', ' ').trim();
        String name = contigs.name(next);
        if (!words.startsWith(name) || (words.length() > name.length() && words.charAt(name.length()) > ' ')) {
            return 0;
        }
        reader.accept(words.substring(name.length()).trim(), next);
        return contigs.length(next++);
    }
}
