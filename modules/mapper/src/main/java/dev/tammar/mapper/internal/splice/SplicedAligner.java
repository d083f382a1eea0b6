package dev.tammar.mapper.internal.splice;

import static dev.tammar.mapper.internal.splice.IntronPrices.NEVER;
import static dev.tammar.mapper.internal.splice.IntronPrices.PARTS;

import dev.tammar.align.internal.ReadStrand;
import dev.tammar.align.internal.cigar.CigarList;
import dev.tammar.align.internal.cigar.LocalAlignment;
import dev.tammar.align.internal.score.Scoring;
import dev.tammar.core.internal.batch.Cigar;
import dev.tammar.core.internal.genes.KnownIntrons;
import dev.tammar.core.internal.genes.Motif;
import dev.tammar.core.internal.genes.SortedPositions;
import dev.tammar.core.internal.genes.Strand;
import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedText;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds the best alignment of a read that keeps to some given diagonals. One instance serves one thread.
 *
 * <p>Idea: this is the usual dynamic program with a column for each diagonal instead of each text position, so an intron
 * costs no more time than a deletion. A step to a higher diagonal is an intron or a deletion, and a step to a lower one
 * is an insertion. The alignment must pass through an anchor (a given read base on a given diagonal), so that the
 * copies of a tandem array remain separate loci.
 *
 * <p>Cost: O(m k²) for m bases and k diagonals, of which most reads have two.
 */
final class SplicedAligner {
    /** Whether introns that are not known are allowed, and at which of the {@link IntronPrices}. */
    enum NewIntrons {
        NONE,
        AT_FULL_PRICE,
        BETWEEN_SURE_EXONS
    }

    /** The token price of a known intron, so that a read that fits equally well without the intron is not spliced. */
    private static final int KNOWN_PRICE = 1;

    /** An overhang of fewer bases is clipped if two different introns fit it equally well. */
    private static final int SURE_OVERHANG = 12;

    /**
     * This many bases on each side of an intron's two ends are compared, to see if they lie in copies of one repeat.
     */
    private static final int FLANK = Bases.PER_WORD / 2;

    // These values in steps mean that a cell continues its diagonal or starts the alignment. Any other value is the
    // index of the diagonal that it was reached from.
    private static final byte STAYED = -1;
    private static final byte STARTED = -2;

    private final PackedText text;
    private final Scoring scoring;
    private final IntronPrices prices;
    private final KnownIntrons known;

    /** A lower bound on the price of any indel or novel intron. */
    private final int cheapestStep;

    private final int highestDiscount;

    private final CigarList reversed = new CigarList();
    private final LocalAlignment onOtherStrand = new LocalAlignment();

    // For each pair of diagonals, the price of the indel between them, and that of a GT-AG intron.
    private final int[] indelPrices = new int[Diagonals.MOST * Diagonals.MOST];
    private final int[] intronPrices = new int[indelPrices.length];

    /** For each diagonal, a bit mask of the diagonals from which an indel or a novel intron can lead to it. */
    private final int[] sources = new int[Diagonals.MOST];

    // The table has a cell for each read offset and diagonal. These arrays hold, in order: the price of the cell's
    // base; the least penalty up to and including that base; how the cell was reached; whether two ways tied; and a bit
    // mask of the diagonals from which a known intron leads to the cell.
    private int[] basePrices = new int[0];
    private int[] penalties = new int[0];
    private byte[] steps = new byte[0];
    private boolean[] isTied = new boolean[0];
    private int[] knownSources = new int[0];

    private ReadStrand read = new ReadStrand(0);
    private Diagonals diagonals = new Diagonals();
    private int width;
    private int anchorOffset;
    private int anchorColumn;

    // What the last traceback found.
    private int price;
    private boolean hasForwardIntron;
    private boolean hasReverseIntron;

    /** The read offset after a new intron whose motif tells no strand, or 0 if there is none. */
    private int oddJunction;

    SplicedAligner(PackedText text, IntronPrices prices) {
        this.text = text;
        scoring = prices.scoring();
        cheapestStep =
                Math.min(PARTS * scoring.cheapestGap(), prices.priceBetweenSureExons() - prices.highestDiscount());
        highestDiscount = prices.highestDiscount();
        this.prices = prices;
        known = prices.introns().known();
    }

    /** Sets up the table for a read on a contig. */
    void prepare(ReadStrand strand, int contig, Diagonals given, NewIntrons newIntrons) {
        read = strand;
        diagonals = given;
        width = given.size();
        int cells = width * read.length();
        if (penalties.length < cells) {
            basePrices = new int[2 * cells];
            penalties = new int[2 * cells];
            steps = new byte[2 * cells];
            isTied = new boolean[2 * cells];
            knownSources = new int[2 * cells];
        }
        Arrays.fill(knownSources, 0, cells, 0);
        for (int column = 0; column < width; column++) {
            priceBases(column, contig);
            priceSteps(column, newIntrons);
            long diagonal = diagonals.get(column);
            SortedPositions starts = known.starts();
            for (int i = starts.firstFrom(diagonal + 1); starts.get(i) < diagonal + read.length(); i++) {
                takeAsKnown(column, starts.get(i), known.end(i));
            }
        }
    }

    /** Treats one more intron as known, such as an intron of the read's mate. Call it after {@link #prepare}. */
    void takeAsKnown(long start, long end) {
        for (int column = 0; column < width; column++) {
            takeAsKnown(column, start, end);
        }
    }

    private void takeAsKnown(int from, long start, long end) {
        long offset = start - diagonals.get(from);
        int to = diagonals.indexOf(end - offset);
        if (to >= 0 && offset > 0 && offset < read.length()) {
            knownSources[(int) offset * width + to] |= 1 << from;
        }
    }

    private void priceBases(int column, int contig) {
        long diagonal = diagonals.get(column);
        int from = Math.clamp(text.contigs().start(contig) - diagonal, 0, read.length());
        int to = Math.clamp(text.contigs().end(contig) - diagonal, from, read.length());
        for (int offset = 0; offset < read.length(); offset++) {
            basePrices[offset * width + column] = offset >= from && offset < to ? 0 : NEVER;
        }
        for (int word = from; word < to; word += Bases.PER_WORD) {
            long marks = read.bases.mismatches(word, text, diagonal + word) & Bases.firstBases(to - word);
            long others = read.bases.otherMask(word) | text.breakMask(diagonal + word);
            for (; marks != 0; marks &= marks - 1) {
                long mark = Long.lowestOneBit(marks);
                int loss = (mark & others) == 0 ? scoring.mismatch() : scoring.ambiguous();
                basePrices[(word + Bases.leadingMatches(mark)) * width + column] = PARTS * (scoring.match() + loss);
            }
        }
    }

    private void priceSteps(int to, NewIntrons newIntrons) {
        sources[to] = 0;
        for (int from = 0; from < width; from++) {
            long skipped = diagonals.get(to) - diagonals.get(from);
            int pair = from * width + to;
            indelPrices[pair] = from == to || Math.abs(skipped) > Scoring.BAND
                    ? NEVER
                    : PARTS
                            * (skipped > 0
                                    ? scoring.deletionPenalty((int) skipped)
                                    : scoring.insertionPenalty((int) -skipped));
            intronPrices[pair] = switch (newIntrons) {
                case NONE -> NEVER;
                case AT_FULL_PRICE -> prices.price(skipped);
                case BETWEEN_SURE_EXONS -> prices.price(skipped) == NEVER ? NEVER : prices.priceBetweenSureExons();
            };
            sources[to] |= Math.min(indelPrices[pair], intronPrices[pair]) < NEVER ? 1 << from : 0;
        }
    }

    /**
     * Finds the best alignment that puts the read's base at {@code offset} on {@code diagonal} and has all its introns
     * on one strand. The penalty in {@code result} counts each novel intron by its {@linkplain IntronPrices#weight
     * weight}.
     *
     * @param result receives the alignment; its strand and contig are not changed
     * @return the penalty in {@link IntronPrices#PARTS} of a point, with each intron at its full price
     */
    int align(int offset, long diagonal, LocalAlignment result) {
        anchorOffset = offset;
        anchorColumn = diagonals.indexOf(diagonal);
        alignAvoiding(null, result);
        if (hasForwardIntron && hasReverseIntron) {
            onOtherStrand.set(result);
            alignAvoiding(Strand.FORWARD, onOtherStrand);
            int reversePrice = price;
            int reverseOddJunction = oddJunction;
            alignAvoiding(Strand.REVERSE, result);
            if (reversePrice < price) {
                result.set(onOtherStrand);
                price = reversePrice;
                oddJunction = reverseOddJunction;
            }
        }
        return price;
    }

    /**
     * If the last alignment has a novel intron with a non-canonical motif, forbids the bases beyond that intron and
     * returns true. Most such gaps are artefacts, and none shows its strand. They are allowed at first only so that a
     * false canonical intron nearby does not take their place.
     */
    boolean clipAtOddIntron() {
        if (oddJunction > anchorOffset) {
            Arrays.fill(basePrices, oddJunction * width, read.length() * width, NEVER);
        } else {
            Arrays.fill(basePrices, 0, oddJunction * width, NEVER);
        }
        return oddJunction > 0;
    }

    private void alignAvoiding(@Nullable Strand avoided, LocalAlignment result) {
        price = NEVER;
        int last = 0;
        boolean isEndTied = false;
        for (int offset = 0, cell = 0; offset < read.length(); offset++) {
            int start = offset <= anchorOffset ? PARTS * scoring.leftClipPenalty(read.strand, offset) : NEVER;
            int end = offset >= anchorOffset
                    ? PARTS * scoring.rightClipPenalty(read.strand, read.length() - offset - 1)
                    : NEVER;
            for (int column = 0; column < width; column++, cell++) {
                int stayed = offset == 0 ? NEVER : penalties[cell - width];
                int penalty = Math.min(stayed, start);
                steps[cell] = stayed <= start ? STAYED : STARTED;
                isTied[cell] = false;
                if (knownSources[cell] != 0 || (penalty > cheapestStep && offset > 0 && sources[column] != 0)) {
                    penalty = stepInto(offset, column, penalty, avoided);
                }
                boolean missesAnchor = offset == anchorOffset && column != anchorColumn;
                penalties[cell] = penalty = missesAnchor ? NEVER : Math.min(penalty + basePrices[cell], NEVER);
                if (penalty + end <= price) {
                    isEndTied = penalty + end == price && last / width == offset;
                    price = penalty + end;
                    last = cell;
                }
            }
        }
        traceBack(last, isEndTied, result);
    }

    /** Tries each gap into a cell, and returns the least penalty before the cell's base. */
    private int stepInto(int offset, int to, int withoutStep, @Nullable Strand avoided) {
        int cell = offset * width + to;
        int least = withoutStep;
        for (int left = sources[to] | knownSources[cell]; left != 0; left &= left - 1) {
            int from = Integer.numberOfTrailingZeros(left);
            int before = offset - 1 - inserted(from, to);
            int penalty = before < 0 || (before < anchorOffset && anchorOffset < offset)
                    ? NEVER
                    : penalties[before * width + from];
            if (penalty + (isKnown(offset, from, to) ? KNOWN_PRICE : cheapestStep) <= least) {
                int pair = from * width + to;
                penalty += Math.min(indelPrices[pair], intronPrice(offset, from, to, least - penalty, avoided));
                isTied[cell] = penalty == least || (isTied[cell] && penalty > least);
                if (penalty < least) {
                    least = penalty;
                    steps[cell] = (byte) from;
                }
            }
        }
        return least;
    }

    private int inserted(int from, int to) {
        return (int) Math.max(diagonals.get(from) - diagonals.get(to), 0);
    }

    /** Returns the price of the intron before a read offset. A price above {@code affordable} may be given as {@code NEVER}. */
    private int intronPrice(int offset, int from, int to, int affordable, @Nullable Strand avoided) {
        long start = diagonals.get(from) + offset;
        long end = diagonals.get(to) + offset;
        boolean isKnown = isKnown(offset, from, to);
        if ((!isKnown
                        && (intronPrices[from * width + to] == NEVER
                                || intronPrices[from * width + to] - highestDiscount > affordable))
                || basePrices[offset * width + to] == NEVER
                || (avoided != null && known.strandOf(text, start, end) == avoided)) {
            return NEVER;
        }
        if (isKnown) {
            return KNOWN_PRICE;
        }
        int full = intronPrices[from * width + to] + prices.surcharge(Motif.of(text, start, end));
        return full - highestDiscount > affordable || joinsCopies(text, start, end)
                ? NEVER
                : full - prices.discount(start, end);
    }

    /**
     * Whether the text is alike around both ends of an intron. Such a jump only leads from one copy of a repeat to the same
     * place in another, which lets a read from a third copy shed its mismatches. Every Alu offers a GT and an AG for that.
     */
    static boolean joinsCopies(PackedText text, long start, long end) {
        if (start < FLANK) {
            return false;
        }
        long differing = Bases.mismatches(text.window(start - FLANK), text.window(end - FLANK));
        int before = Long.bitCount(differing >>> Integer.SIZE);
        int after = Integer.bitCount((int) differing);
        return Math.min(before, after) <= FLANK / 5 || before + after <= 3 * FLANK / 4;
    }

    private boolean isKnown(int offset, int from, int to) {
        return (knownSources[offset * width + to] & (1 << from)) != 0;
    }

    private void traceBack(int lastCell, boolean isEndTied, LocalAlignment result) {
        hasForwardIntron = hasReverseIntron = false;
        oddJunction = 0;
        reversed.clear();
        int offset = lastCell / width;
        int column = lastCell % width;
        int rebate = 0;
        int readEnd = offset + 1;
        result.readEnd = readEnd;
        result.end = diagonals.get(column) + readEnd;
        int doubtful = 0;
        for (int step; ; offset--) {
            int columnsEnd = offset + 1;
            while ((step = steps[offset * width + column]) == STAYED) {
                offset--;
            }
            reversed.add(Cigar.MATCH, columnsEnd - offset);
            if (step == STARTED) {
                break;
            }
            int skipped = (int) (diagonals.get(column) - diagonals.get(step));
            int intronPrice = skipped < 0 ? NEVER : intronPrice(offset, step, column, NEVER - 1, null);
            int stepPrice = penalties[offset * width + column]
                    - basePrices[offset * width + column]
                    - penalties[(offset - 1 - inserted(step, column)) * width + step];
            if (intronPrice != stepPrice) {
                reversed.add(skipped < 0 ? Cigar.INSERTION : Cigar.DELETION, Math.abs(skipped));
            } else if (offset < SURE_OVERHANG && offset <= anchorOffset && isTied[offset * width + column]) {
                doubtful += scoring.leftClipPenalty(read.strand, offset);
                break;
            } else if (isEndTied && reversed.size() == 1 && readEnd - offset < SURE_OVERHANG && offset > anchorOffset) {
                doubtful += scoring.rightClipPenalty(read.strand, read.length() - offset);
                reversed.clear();
                result.readEnd = offset;
                result.end = diagonals.get(step) + offset;
                isEndTied = false;
            } else {
                rebate += addIntron(offset, diagonals.get(step) + offset, skipped, intronPrice);
            }
            offset -= inserted(step, column);
            column = step;
        }
        result.readStart = offset;
        result.readLength = read.length();
        result.start = diagonals.get(column) + offset;
        result.cigar.clear();
        if (reversed.size() > 1) {
            result.cigar.addReversed(reversed);
            result.cigar.shiftGapsLeft(read.codes, result.readStart, text, result.start);
        }
        // An end clipped only because two introns tie lowers the score. It does fit, so it adds no penalty against the
        // locus.
        int penalty = (price - rebate) / PARTS;
        result.setPenalty(penalty + doubtful, scoring);
        result.penalty = penalty;
    }

    /** Adds an intron to the traceback, and returns by how much its weight is below its price. */
    private int addIntron(int offset, long start, int length, int intronPrice) {
        reversed.add(Cigar.SKIP, length);
        Strand strand = known.strandOf(text, start, start + length);
        oddJunction = strand == Strand.UNKNOWN && intronPrice != KNOWN_PRICE ? offset : oddJunction;
        hasForwardIntron |= strand == Strand.FORWARD;
        hasReverseIntron |= strand == Strand.REVERSE;
        return intronPrice == KNOWN_PRICE
                ? KNOWN_PRICE
                : intronPrice - PARTS * prices.weight(Motif.of(text, start, start + length), length);
    }
}
