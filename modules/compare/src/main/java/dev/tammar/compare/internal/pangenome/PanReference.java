package dev.tammar.compare.internal.pangenome;

import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.Side;
import dev.tammar.compare.internal.genome.Ranges;
import dev.tammar.compare.internal.genome.Ranges.Range;
import dev.tammar.compare.internal.homology.Homology;
import dev.tammar.compare.internal.homology.HomologySearch;
import dev.tammar.compare.internal.homology.HomologySearch.Stretch;
import dev.tammar.compare.internal.homology.Piece;
import dev.tammar.compare.internal.homology.SeedTable;
import dev.tammar.core.internal.Sizes;
import dev.tammar.core.internal.text.ContigRange;
import dev.tammar.core.internal.text.PackedText;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * The pangenome's reference sequence with its seed table, to which genomes are aligned. Any number of threads may share
 * it.
 */
public final class PanReference implements AutoCloseable {
    /** The memory for each thread: one bacterial genome and its alignments. */
    public static final long THREAD_BYTES = 48 * Sizes.MIB;

    private final PackedText text;
    private final SegmentRules rules;
    private final SeedTable table;

    /** Builds the seed table of {@code text}. The caller still owns the text. */
    public PanReference(PackedText text, SegmentRules rules) {
        this.text = text;
        this.rules = rules;
        table = new SeedTable(text, _ -> rules.seedStep(), rules.seed());
    }

    /** Returns all alignments of a genome, of any identity, split at long gaps. */
    public List<PairwiseAlignment> align(ContigRange genome) {
        List<PairwiseAlignment> alignments = new ArrayList<>();
        search(genome, (_, _) -> true, stretch -> {
            stretch.homologies().forEach(homology -> alignments.add(homology.alignment()));
        });
        return alignments;
    }

    /** Returns the sequence of each stretch of {@code genome} that this reference lacks. */
    public List<byte[]> lackedOf(ContigRange genome) {
        return lacked(genome, (_, _) -> true, Piece::genome);
    }

    /** Returns this reference's sequence without the stretches that repeat an earlier one. */
    List<byte[]> withoutRepeats() {
        // Ignore hits closer than this. The part of a tandem repeat that is kept is then long enough for a segment, and
        // no extension can drift onto the alignment of the sequence with itself.
        int distance = Math.max(rules.minLength(), 4 * HomologySearch.LONGEST_GAP);
        return lacked(
                ContigRange.whole(text), (later, earlier) -> earlier + distance <= later, PanReference::laterCopy);
    }

    /**
     * Returns the later of the two copies in a self-alignment. An inverted repeat may align through its centre and so
     * include the earlier copy, which is cut off.
     */
    private static Range laterCopy(Piece piece) {
        Range range = piece.genome();
        long centre = piece.reverse()
                ? (piece.target().start() + range.end()) / 2
                : piece.target().start() < range.start() ? range.start() : range.end();
        return new Range(Math.clamp(centre, range.start(), range.end()), range.end());
    }

    private List<byte[]> lacked(ContigRange genome, HomologySearch.HitTest allowed, Function<Piece, Range> explained) {
        List<byte[]> lacked = new ArrayList<>();
        search(genome, allowed, stretch -> {
            if (stretch.range().length() >= rules.minLength()) {
                for (Range range : unknownRanges(stretch, explained)) {
                    byte[] letters = new byte[Math.toIntExact(range.length())];
                    genome.text().copyLetters(range.start(), letters.length, letters, 0);
                    lacked.add(letters);
                }
            }
        });
        return lacked;
    }

    private List<Range> unknownRanges(Stretch stretch, Function<Piece, Range> explained) {
        Range bounds = stretch.range();
        Ranges known = new Ranges();
        for (Homology homology : stretch.homologies()) {
            for (Piece piece : SimilarParts.of(homology, rules)) {
                Range range = explained.apply(piece);
                // Count even a short match at a contig's end, since a draft's contigs end in the first bases of a
                // repeat or of the next contig.
                boolean endsContig = Math.min(range.start() - bounds.start(), bounds.end() - range.end())
                        <= HomologySearch.END_SLACK;
                if (range.length() >= (endsContig ? 1 : rules.shortestAlignment())) {
                    known.add(range.start(), range.end());
                }
            }
        }
        Ranges aligned = Ranges.of(
                Side.QUERY,
                stretch.homologies().stream().map(Homology::alignment).toList());
        Ranges unknown = new Ranges();
        for (Range range : known.missingFrom(bounds.start(), bounds.end())) {
            if (range.length() >= rules.fewestNewBases()) {
                Range widened = rules.widened(withMargins(range, aligned), bounds);
                unknown.add(widened.start(), widened.end());
            }
        }
        return unknown.list();
    }

    /**
     * Widens a range that the reference lacks, at each end that an alignment runs across. Such an end marks a diverged
     * allele, whose limits are uncertain. At an end of inserted sequence the alignment stops, and no margin is added.
     */
    private Range withMargins(Range range, Ranges aligned) {
        int margin = rules.minLength() / 8;
        return new Range(
                range.start()
                        - (aligned.countMissing(range.start() - margin, range.start() + margin) == 0 ? margin : 0),
                range.end() + (aligned.countMissing(range.end() - margin, range.end() + margin) == 0 ? margin : 0));
    }

    private void search(ContigRange genome, HomologySearch.HitTest allowed, Consumer<Stretch> work) {
        HomologySearch.run(genome, text, List.of(table), rules.effort(allowed), stretch -> {
            List<Homology> parts = new ArrayList<>();
            for (Homology whole : stretch.homologies()) {
                List<PairwiseAlignment> sides = whole.alignment().cutAtGapsOver(HomologySearch.LONGEST_GAP);
                sides.forEach(side -> parts.add(sides.size() == 1 ? whole : new Homology(side)));
            }
            work.accept(new Stretch(stretch.range(), parts));
        });
    }

    @Override
    public void close() {
        table.close();
    }
}
