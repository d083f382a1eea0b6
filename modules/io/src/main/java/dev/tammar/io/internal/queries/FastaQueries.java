package dev.tammar.io.internal.queries;

import dev.tammar.core.TammarException;
import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.io.internal.Limits;
import dev.tammar.io.internal.Words;
import dev.tammar.io.internal.fasta.Letters;
import dev.tammar.io.internal.input.Input;
import dev.tammar.io.internal.input.LineReader;
import java.nio.charset.StandardCharsets;

/**
 * FASTA records as queries.
 *
 * <p>A genome's reader takes {@code -} and {@code *} for N. In a query that would be a wildcard, so here they are read
 * as an {@link Oligo} has them.
 */
final class FastaQueries implements QueryReader {
    private final Input input;
    private final LineReader lines;
    private boolean hasLine;

    FastaQueries(Input input) {
        this.input = input;
        lines = new LineReader(input);
        advance();
        if (hasLine && titleStart() < 0) {
            throw error("text before the first > line; add a line such as >name above it");
        }
    }

    @Override
    public boolean next(Query query) {
        if (!hasLine) {
            return false;
        }
        query.clear();
        readName(query.name);
        for (advance(); hasLine && titleStart() < 0; advance()) {
            readLetters(query.letters);
        }
        if (query.name.size() == 0) {
            query.name.add(query.letters.array(), 0, query.letters.size());
        }
        return true;
    }

    private void advance() {
        do {
            hasLine = lines.nextFilled();
        } while (hasLine && lines.buffer()[lines.start()] == ';');
    }

    /** Where the text after the line's {@code >} starts, or -1. Joined files may have a byte-order mark before it. */
    private int titleStart() {
        int mark = lines.start();
        if (lines.buffer()[mark] < 0 && Words.startsWith(lines.buffer(), mark, Input.BYTE_ORDER_MARK)) {
            mark += Input.BYTE_ORDER_MARK.length();
        }
        return mark < lines.end() && lines.buffer()[mark] == '>' ? mark + 1 : -1;
    }

    private void readName(ByteList name) {
        byte[] line = lines.buffer();
        int start = titleStart();
        while (start < lines.end() && (line[start] & 0xFF) <= ' ') {
            start++;
        }
        name.add(Oligo.decode(line, start, Words.indexOfBlank(line, start, lines.end()))
                .getBytes(StandardCharsets.UTF_8));
    }

    private void readLetters(ByteList letters) {
        byte[] line = lines.buffer();
        int first = letters.size();
        byte[] target = letters.reserve(lines.end() - lines.start());
        int end = first;
        for (int i = lines.start(); i < lines.end() && Oligo.isPlainLetter(line[i]); i++) {
            target[end++] = Letters.of(line[i]);
        }
        if (end - first == lines.end() - lines.start()) {
            letters.setSize(end);
        } else {
            letters.add(
                    decorated(Oligo.decode(line, lines.start(), lines.end())).getBytes(StandardCharsets.US_ASCII));
        }
        if (letters.size() > Limits.READ_BASES) {
            throw error("a query is longer than " + Limits.format(Limits.READ_BASES)
                    + " bases; if this is a genome, check the order of the arguments or use tammar matches");
        }
    }

    private String decorated(String line) {
        String letters = Oligo.letters(line);
        if (!letters.isEmpty()) {
            return letters;
        }
        String bare = line.replaceAll("\\d", "").replaceAll("[Xx.]", "N");
        letters = Oligo.letters("A" + bare);
        if (letters.isEmpty()) {
            int bad = bare.chars()
                    .filter(written -> Oligo.letters("A" + (char) written).isEmpty())
                    .findFirst()
                    .orElseThrow();
            throw error(Letters.complaint(Character.toString(bad).getBytes(StandardCharsets.UTF_8)[0]));
        }
        return letters.substring(1);
    }

    private TammarException error(String causeAndCure) {
        return input.error("line " + lines.number() + ": " + causeAndCure);
    }
}
