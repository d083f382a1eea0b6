package dev.tammar.api;

import dev.tammar.compare.internal.job.palindromes.PalindromeRows;
import dev.tammar.compare.internal.palindrome.Palindromes;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.io.internal.output.Sink;
import java.util.List;

/** Finds two arms around a loop, each the reverse complement of the other, as {@code tammar palindromes} does. */
public final class PalindromesJob {
    /** Later versions may add to these. */
    public enum Format {
        /** A header, and a row for each palindrome, 1-based and inclusive. */
        TSV,
        /** BED6 and the genome. The name gives the arm and the loop, and the score the mismatches. */
        BED
    }

    private final GenomeFile reference;
    private int minLength = 12;
    private int mismatches;
    private int maxLoop;
    private boolean mirror;
    private boolean longest;
    private Format format = Format.TSV;

    private PalindromesJob(GenomeFile reference) {
        this.reference = reference;
    }

    /** Of a FASTA, which need not be indexed, or an index. */
    public static PalindromesJob of(GenomeFile reference) {
        return new PalindromesJob(reference);
    }

    /** Of both arms together: 12 by default. */
    public PalindromesJob minLength(int bases) {
        minLength = Arguments.atLeast(1, bases, "the least length");
        return this;
    }

    /** The pairs that may fail to match: none by default. */
    public PalindromesJob mismatches(int most) {
        mismatches = Arguments.atLeast(0, most, "the number of mismatches");
        return this;
    }

    /** The most letters between the arms: none by default. Time grows in proportion. */
    public PalindromesJob maxLoop(int letters) {
        maxLoop = Arguments.atLeast(0, letters, "the longest loop");
        return this;
    }

    /** Makes each arm the reverse of the other, not complemented. A loop of one letter is then always allowed. */
    public PalindromesJob mirror(boolean on) {
        mirror = on;
        return this;
    }

    /** Keeps those with the longest arms, ties included, whatever the least length is. */
    public PalindromesJob longest(boolean on) {
        longest = on;
        return this;
    }

    /** The default is TSV. */
    public PalindromesJob format(Format wanted) {
        format = wanted;
        return this;
    }

    /** Returns the number of palindromes written. */
    public long run(Output output, Settings settings) {
        Palindromes.Options options = new Palindromes.Options(minLength, mismatches, maxLoop, mirror, longest);
        try (Sink sink = Outputs.open(output, List.of(reference.path()))) {
            long count = References.use(List.of(reference), settings, opened -> {
                Workspace workspace = Palindromes.fit(opened, settings.workspace(sink));
                opened.check();
                PalindromeRows rows = new PalindromeRows(opened, format == Format.BED, sink);
                Palindromes.find(opened.text(), options, workspace, rows);
                return rows.count();
            });
            sink.commit();
            return count;
        }
    }
}
