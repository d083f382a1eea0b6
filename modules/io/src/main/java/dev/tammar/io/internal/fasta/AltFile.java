package dev.tammar.io.internal.fasta;

import dev.tammar.io.internal.Words;
import dev.tammar.io.internal.input.Input;
import dev.tammar.io.internal.input.LineReader;
import dev.tammar.io.internal.input.Text;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.Set;

/**
 * Reads bwa's {@code .alt} file, which lists the ALT contigs. It is usually SAM, but only the first column is read, and
 * lines that start with {@code @} are skipped.
 */
public final class AltFile {
    private static final String CURE = "; give SAM, or a contig's name on each line";

    private AltFile() {}

    /** Returns the contig names in file order. A file that has header lines but no names is refused. */
    public static Set<String> names(Path file) {
        try (Input input = Input.open(file, 1)) {
            Set<String> names = new LinkedHashSet<>();
            LineReader lines = new LineReader(input);
            boolean isEmpty = true;
            while (lines.nextFilled()) {
                isEmpty = false;
                int end = Words.indexOf(lines.buffer(), lines.start(), lines.end(), '\t');
                String name = Text.decode(lines.buffer(), lines.start(), end);
                if (name.startsWith("@")) {
                    continue;
                }
                if (name.startsWith(">") || name.chars().anyMatch(letter -> letter <= ' ' || letter > '~')) {
                    throw input.error("line " + lines.number()
                            + ": an ALT file must have a contig's name before the first tab" + CURE);
                }
                names.add(name);
            }
            if (names.isEmpty() && !isEmpty) {
                throw input.error("the ALT file has only header lines" + CURE);
            }
            return names;
        }
    }
}
