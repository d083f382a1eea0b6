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
 * Reads what follows each contig's name in its genome's file, as an index does not keep that.
 *
 * <p>Idea: in plain FASTA a contig has at least as many bytes as letters, so those are passed unread. Any other file is
 * read through.
 */
public final class Descriptions {
    /** NCBI's modifier, and the fields that assemblers write. Canu's {@code suggestCircular} is of untrimmed contigs. */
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

    /** Whether a field of a contig's title says that it is circular. */
    public static boolean saysCircular(String title) {
        return CIRCULAR.matcher(title).find();
    }

    /** Whether {@link #read} touches little of this regular file. */
    private static boolean areQuickToRead(Path file) {
        try (Input input = Input.open(file, 1)) {
            byte[] first = input.peekRaw(2);
            // In UTF-16 a zero follows.
            return first.length == 2 && first[0] == '>' && first[1] != 0;
        }
    }

    /** Gives the reader each description with its contig, in order, and says whether the file had all of the genome's. */
    public static boolean read(Path file, Contigs contigs, int genome, ObjIntConsumer<String> reader) {
        Descriptions descriptions = new Descriptions(contigs, genome, reader);
        if (areQuickToRead(file)) {
            descriptions.leapThrough(file);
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

    private void leapThrough(Path file) {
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

    /** Returns the contig's length; or 0 for the title of an empty one, which the index leaves out. */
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
