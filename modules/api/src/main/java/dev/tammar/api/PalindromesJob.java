package dev.tammar.api;

import dev.tammar.compare.internal.job.palindromes.PalindromeRows;
import dev.tammar.compare.internal.palindrome.Palindromes;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.io.internal.output.Sink;
import java.util.List;

/**
 * Finds palindromes (inverted repeats), as {@code tammar palindromes} does: two arms, each the reverse complement of
 * the other, with an optional loop between them.
 */
public final class PalindromesJob {
    /** The formats in which palindromes can be written. Later versions may add more. */
    public enum Format {
        /** A table with a header and one row per palindrome. Coordinates are 1-based and inclusive. */
        TSV,
        /**
         * BED6 plus a column for the genome. The name field gives the lengths of the arm and the loop, and the score is
         * the number of mismatches.
         */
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

    /** Creates a job for a FASTA file or an index. A FASTA file is not indexed for this job. */
    public static PalindromesJob of(GenomeFile reference) {
        return new PalindromesJob(reference);
    }

    /** Sets the minimum length of the two arms together. The default is 12 bases. */
    public PalindromesJob minLength(int bases) {
        minLength = Arguments.atLeast(1, bases, "the minimum length");
        return this;
    }

    /** Sets the most base pairs between the arms that may mismatch. The default is 0. */
    public PalindromesJob mismatches(int most) {
        mismatches = Arguments.atLeast(0, most, "the number of mismatches");
        return this;
    }

    /** Sets the longest loop between the arms, in bases. The default is 0. The running time grows in proportion. */
    public PalindromesJob maxLoop(int letters) {
        maxLoop = Arguments.atLeast(0, letters, "the longest loop");
        return this;
    }

    /**
     * Whether to find mirror repeats, in which each arm is the reverse of the other without complementing. A loop of
     * one base is then always allowed.
     */
    public PalindromesJob mirror(boolean on) {
        mirror = on;
        return this;
    }

    /**
     * Whether to report only the palindromes with the longest arms, including ties. {@link #minLength} is then ignored.
     */
    public PalindromesJob longest(boolean on) {
        longest = on;
        return this;
    }

    /** Sets the format of the palindromes. The default is TSV. */
    public PalindromesJob format(Format wanted) {
        format = wanted;
        return this;
    }

    /** Runs the job, and returns the number of palindromes written. */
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
