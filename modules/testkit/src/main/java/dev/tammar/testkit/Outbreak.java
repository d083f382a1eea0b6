package dev.tammar.testkit;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Simulates draft genomes that descend from one ancestor along a random tree, with the truth known. Each branch adds
 * SNPs and an indel. Each genome is rearranged and cut into shuffled, randomly oriented contigs, and some carry a
 * plasmid.
 */
public final class Outbreak {
    /**
     * The spacing of the sites where mutations may fall, in bases. It keeps them far enough apart that each has only
     * one best alignment.
     */
    private static final int SPACING = 25;

    private static final int INSERTED = -1;

    /** A base of a simulated genome, and the position in the ancestor that it descends from. */
    private record Base(char letter, int origin) {}

    private final SplittableRandom random;
    private final String ancestor;
    private final String plasmid;
    private final Iterator<Integer> freeSites;

    /** For each genome, its mutations: a map from a position in the ancestor to the letters that replace that base. */
    private final List<Map<Integer, String>> changes = new ArrayList<>();

    private final List<List<List<Base>>> drafts = new ArrayList<>();
    private final Set<Set<Integer>> clades = new HashSet<>();

    public Outbreak(long seed, int genomes, int length) {
        random = new SplittableRandom(seed);
        String repeat = new SequenceBuilder(random.nextLong()).random(300).build();
        SequenceBuilder builder = new SequenceBuilder(random.nextLong());
        ancestor = builder.random(length / 3)
                .append(repeat)
                .random(length / 3)
                .append(repeat)
                .random(length / 3)
                .build();
        plasmid = new SequenceBuilder(random.nextLong()).random(length / 20).build();
        List<Integer> sites = new ArrayList<>(IntStream.range(1, length / SPACING)
                .map(site -> site * SPACING)
                .boxed()
                .toList());
        Collections.shuffle(sites, random);
        freeSites = sites.iterator();
        descend(genomes, Map.of());
    }

    private void descend(int genomes, Map<Integer, String> inherited) {
        Map<Integer, String> own = new HashMap<>(inherited);
        for (int snps = 4 + random.nextInt(6); snps > 0; snps--) {
            int site = freeSites.next();
            own.put(site, String.valueOf(Dna.otherBase(ancestor.charAt(site), random)));
        }
        int site = freeSites.next();
        if (random.nextBoolean()) {
            own.put(
                    site,
                    ancestor.charAt(site)
                            + new SequenceBuilder(random.nextLong())
                                    .random(1 + random.nextInt(8))
                                    .build());
        } else {
            IntStream.rangeClosed(site, site + random.nextInt(8)).forEach(lost -> own.put(lost, ""));
        }
        int first = changes.size();
        if (genomes == 1) {
            changes.add(own);
            drafts.add(assemble(own, first % 3 == 0));
        } else {
            int left = 1 + random.nextInt(genomes - 1);
            descend(left, own);
            descend(genomes - left, own);
        }
        clades.add(IntStream.range(first, changes.size()).boxed().collect(Collectors.toSet()));
    }

    private List<List<Base>> assemble(Map<Integer, String> own, boolean hasPlasmid) {
        List<Base> bases = new ArrayList<>();
        for (int site = 0; site < ancestor.length(); site++) {
            String letters = own.getOrDefault(site, ancestor.substring(site, site + 1));
            for (int letter = 0; letter < letters.length(); letter++) {
                bases.add(new Base(letters.charAt(letter), letter == 0 ? site : INSERTED));
            }
        }
        int span = bases.size() / 10;
        int start = random.nextInt(bases.size() - span);
        turn(bases.subList(start, start + span));
        start = random.nextInt(bases.size() - 2 * span);
        Collections.rotate(bases.subList(start, start + 2 * span), span);

        List<List<Base>> contigs = new ArrayList<>();
        for (int from = 0, to; from < bases.size(); from = to + random.nextInt(10)) {
            to = Math.min(bases.size(), from + span + random.nextInt(2 * span));
            contigs.add(new ArrayList<>(bases.subList(from, to)));
            if (random.nextBoolean()) {
                turn(contigs.getLast());
            }
        }
        if (hasPlasmid) {
            contigs.add(plasmid.chars()
                    .mapToObj(letter -> new Base((char) letter, INSERTED))
                    .toList());
        }
        Collections.shuffle(contigs, random);
        return contigs;
    }

    private static void turn(List<Base> bases) {
        Collections.reverse(bases);
        bases.replaceAll(base -> new Base("TGCA".charAt(Dna.BASES.indexOf(base.letter)), base.origin));
    }

    /** Returns the contigs of each genome. Genomes 0, 3, 6 and so on have the plasmid. */
    public List<List<String>> genomes() {
        return drafts.stream()
                .map(draft -> draft.stream().map(Outbreak::letters).toList())
                .toList();
    }

    private static String letters(List<Base> contig) {
        StringBuilder letters = new StringBuilder();
        contig.forEach(base -> letters.append(base.letter));
        return letters.toString();
    }

    public String plasmid() {
        return plasmid;
    }

    /**
     * Returns the position in the ancestor of each base in {@code [start, end)} of a contig of the first genome. Inserted
     * bases and those of a plasmid have none, and are skipped.
     */
    public IntStream origins(int contig, int start, int end) {
        return drafts.getFirst().get(contig).subList(start, end).stream()
                .mapToInt(Base::origin)
                .filter(origin -> origin != INSERTED);
    }

    /**
     * Returns the true number of SNPs between two genomes, counting only the given {@code positions} of the ancestor.
     */
    public long snps(int first, int second, BitSet positions) {
        return snpSites(first)
                        .filter(site ->
                                positions.get(site) && !changes.get(second).containsKey(site))
                        .count()
                + snpSites(second)
                        .filter(site ->
                                positions.get(site) && !changes.get(first).containsKey(site))
                        .count();
    }

    private Stream<Integer> snpSites(int genome) {
        return changes.get(genome).entrySet().stream()
                .filter(change -> change.getValue().length() == 1)
                .map(Map.Entry::getKey);
    }

    /** Returns the clades of the true tree, each as a set of genome numbers. */
    public Set<Set<Integer>> clades() {
        return clades;
    }
}
