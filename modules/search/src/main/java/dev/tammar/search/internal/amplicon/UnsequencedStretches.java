package dev.tammar.search.internal.amplicon;

import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.ContigRange;
import dev.tammar.core.internal.text.PackedText;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Records each genome's unsequenced stretches (runs of N, and whatever lies past its contig ends), and maps them onto a
 * {@link Template} to see whether they hide a primer.
 *
 * <p>Idea: keep a few k-mers from just outside each edge of a stretch. Where a template contains one, the stretch lies
 * a known distance away. So no genome is read twice, and the template may come from a later genome. If a template
 * contains both edges, everything between them counts as unsequenced, as a scaffold gap seldom has its true length.
 */
public final class UnsequencedStretches {
    /**
     * The largest genome, in bases, in which a missing product may be blamed on a break between contigs. A larger
     * assembly breaks at repeats and lacks little sequence there. A genome of one contig may lack its ends at any size.
     */
    public static final long SMALL_GENOME = 1_000_000;

    private static final int KMER = 24;
    private static final long KMER_MASK = (1L << (2 * KMER)) - 1;

    /**
     * The k-mers that locate a run of Ns or a contig end are taken at these distances from it, in bases. There are
     * several, as the bases right at such an edge are the least reliable.
     */
    private static final List<Integer> DISTANCES = List.of(0, KMER, 3 * KMER);

    private static final long ENDLESS = Integer.MAX_VALUE;

    /**
     * The shortest run of N that may be a scaffold gap of unknown length. A shorter run is taken for just that many
     * uncalled bases.
     */
    private static final int SHORTEST_SCAFFOLD_GAP = 10;

    private record Stretch(int genome, long start, long length) {}

    /**
     * Locates an unsequenced stretch from a k-mer beside it: reading towards the stretch, it starts {@code distance}
     * bases after the k-mer.
     */
    private record Edge(Stretch stretch, int distance) {}

    /**
     * Receives each genome in which an unsequenced stretch covers the site of a template's forward or reverse primer.
     */
    public interface HiddenPrimers {
        void accept(int genome, boolean isForward);
    }

    private final Map<Long, List<Edge>> edges = new HashMap<>();

    /**
     * Records the k-mers beside each run of Ns and each contig end of genome {@code number}. Returns the length of its
     * longest run of Ns.
     */
    public long add(int number, ContigRange genome, BitSet circular) {
        PackedText text = genome.text();
        boolean endsHide = genome.positions() <= SMALL_GENOME || genome.endContig() - genome.firstContig() == 1;
        long longest = 0;
        for (int contig = genome.firstContig(); contig < genome.endContig(); contig++) {
            List<long[]> runs = new ArrayList<>();
            new ContigRange(text, contig, contig + 1).forEachBaseRun((start, end) -> {
                if (end - start >= KMER) {
                    runs.add(new long[] {start, end});
                }
            });
            long beyond = endsHide && !circular.get(contig) ? ENDLESS : 0;
            longest = Math.max(longest, runs.isEmpty() ? text.contigs().length(contig) : 0);
            for (int run = 0; run < runs.size(); run++) {
                long start = runs.get(run)[0];
                long end = runs.get(run)[1];
                boolean isLast = run == runs.size() - 1;
                long before = start - (run == 0 ? text.contigs().start(contig) : runs.get(run - 1)[1]);
                long after = (isLast ? text.contigs().end(contig) : runs.get(run + 1)[0]) - end;
                addEdges(
                        number, text, start, end, run == 0 ? before + beyond : before, isLast ? after + beyond : after);
                longest = Math.max(longest, Math.max(before, after));
            }
        }
        return longest;
    }

    /**
     * Records k-mers from both ends of the sequenced range {@code [start, end)}. {@code before} and {@code after} are
     * the lengths of the unsequenced stretches on either side.
     */
    private void addEdges(int genome, PackedText text, long start, long end, long before, long after) {
        Stretch previous = new Stretch(genome, start - before, before);
        Stretch next = new Stretch(genome, end, after);
        for (int distance : DISTANCES) {
            if (distance + KMER <= end - start) {
                keep(text.window(end - distance - KMER) >>> (Long.SIZE - 2 * KMER), new Edge(next, distance));
                keep(~Bases.reverse(text.window(start + distance)) & KMER_MASK, new Edge(previous, distance));
            }
        }
    }

    /**
     * Stores a k-mer with the unsequenced stretch that it lies beside. A k-mer that only repeats one or two bases, such
     * as poly-A, is skipped, as it would match in the wrong places.
     */
    private void keep(long kmer, Edge edge) {
        if (edge.stretch.length > 0 && kmer >>> 4 != (kmer & (KMER_MASK >>> 4))) {
            edges.computeIfAbsent(kmer, _ -> new ArrayList<>(1)).add(edge);
        }
    }

    /**
     * Reports each genome that has Ns or a contig end where a primer should lie, judging by {@code template}, the
     * pair's product from another genome. A genome may be reported more than once.
     */
    public void project(Template template, HiddenPrimers hidden) {
        byte[] letters = template.letters().getBytes(StandardCharsets.US_ASCII);
        Map<Stretch, Long> starts = new HashMap<>();
        long forward = 0;
        long reverse = 0;
        for (int end = 1, bases = 0; end <= letters.length && !edges.isEmpty(); end++) {
            int base = Bases.code(letters[end - 1]);
            bases = base == Bases.OTHER ? 0 : bases + 1;
            forward = ((forward << 2) | (base & 3)) & KMER_MASK;
            reverse = (reverse >>> 2) | ((3L - (base & 3)) << (2 * KMER - 2));
            if (bases >= KMER) {
                for (Edge edge : edges.getOrDefault(forward, List.of())) {
                    long from = (long) end + edge.distance;
                    report(template, edge.stretch, from, from + edge.stretch.length, hidden);
                    starts.put(edge.stretch, from);
                }
                for (Edge edge : edges.getOrDefault(reverse, List.of())) {
                    long to = (long) end - KMER - edge.distance;
                    report(template, edge.stretch, to - edge.stretch.length, to, hidden);
                    Long from = starts.remove(edge.stretch);
                    if (from != null && from < to && edge.stretch.length >= SHORTEST_SCAFFOLD_GAP) {
                        report(template, edge.stretch, from, to, hidden);
                    }
                }
            }
        }
    }

    private static void report(Template template, Stretch stretch, long from, long to, HiddenPrimers hidden) {
        for (boolean isForward : new boolean[] {true, false}) {
            if (template.overlaps(isForward, from, to)) {
                hidden.accept(stretch.genome, isForward);
            }
        }
    }
}
