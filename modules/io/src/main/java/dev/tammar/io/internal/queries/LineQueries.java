package dev.tammar.io.internal.queries;

import dev.tammar.core.Progress;
import dev.tammar.io.internal.input.Input;
import dev.tammar.io.internal.input.LineReader;
import java.util.List;

/** One sequence of any length a line, each named by itself. */
final class LineQueries implements QueryReader {
    private final LineReader lines;
    private final Skips skips;

    LineQueries(Input input, Progress progress) {
        lines = new LineReader(input);
        skips = new Skips(input.name(), progress);
    }

    /** Whether a file that starts so is nothing but sequences. Some headers are IUPAC letters too. */
    static boolean fit(List<String> head) {
        return !head.isEmpty()
                && !head.getFirst().matches("(?i)(s?g|cr|c|m)?[rd]na")
                && head.stream()
                        .noneMatch(line -> line.contains("\t")
                                || Row.isNameAndSequence(line)
                                || Oligo.letters(line).isEmpty());
    }

    @Override
    public boolean next(Query query) {
        while (lines.nextFilled()) {
            String letters = Oligo.letters(Oligo.decode(lines.buffer(), lines.start(), lines.end()));
            if (!letters.isEmpty()) {
                query.set("", letters);
                return true;
            }
            skips.add("line " + lines.number() + " is skipped, as it is no sequence of IUPAC letters");
        }
        skips.finish();
        return false;
    }
}
