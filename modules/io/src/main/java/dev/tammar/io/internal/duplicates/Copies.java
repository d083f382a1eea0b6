package dev.tammar.io.internal.duplicates;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * A set of fragments with the same alignment ends. All but the best are duplicates, unless their UMIs show that they
 * are different molecules.
 *
 * <p>Idea: only the best fragment of each UMI is kept. At the end, the most frequent UMI absorbs those one mismatch
 * away, then the most frequent remaining UMI does, and so on. An absorbed UMI absorbs no others, so the UMIs of a deep
 * amplicon do not chain into one. Ties are broken alphabetically, so both mates of a pair get the same answer.
 *
 * <p>Cost: about 450 bytes per distinct UMI, and one hash lookup for each of its one-mismatch variants.
 */
final class Copies {
    private static final String LETTERS = "ACGTN";

    /**
     * The best read without a UMI among those with these alignment ends. If none lacks a UMI it is simply the first
     * read added, which is kept to compare ends with.
     */
    private final Fragment plain = new Fragment();

    private boolean hasPlain;
    private Map<String, Family> byUmi = Map.of();

    /** The reads with one UMI and the same alignment ends: how many there are, and the best of them. */
    private static final class Family {
        final String umi;
        final Fragment best = new Fragment();
        long size = 1;

        Family(String umi, Fragment fragment) {
            this.umi = umi;
            best.set(fragment);
        }
    }

    void start(Fragment fragment) {
        plain.set(fragment);
        hasPlain = false;
        byUmi = Map.of();
    }

    Fragment ends() {
        return plain;
    }

    /**
     * Adds a fragment. If the set already has one with the same UMI, or both have none, the worse of the two is passed
     * to {@code duplicates}.
     */
    void add(Fragment fragment, Consumer<Fragment> duplicates) {
        if (!fragment.hasUmi()) {
            if (hasPlain) {
                keepTheBetter(plain, fragment, duplicates);
            } else {
                plain.set(fragment);
                hasPlain = true;
            }
            return;
        }
        if (byUmi.isEmpty()) {
            byUmi = new HashMap<>();
        }
        String umi = fragment.umi();
        Family family = byUmi.get(umi);
        if (family == null) {
            byUmi.put(umi, new Family(umi, fragment));
        } else {
            family.size++;
            keepTheBetter(family.best, fragment, duplicates);
        }
    }

    private static void keepTheBetter(Fragment best, Fragment rival, Consumer<Fragment> duplicates) {
        if (rival.isBetterThan(best)) {
            duplicates.accept(best);
            best.set(rival);
        } else {
            duplicates.accept(rival);
        }
    }

    /**
     * Whether the set has a UMI within one mismatch of the fragment's. For a fragment with no UMI: whether the set also
     * has one with none.
     */
    boolean hasUmiOf(Fragment fragment) {
        return fragment.hasUmi()
                ? byUmi.containsKey(fragment.umi())
                        || !neighbours(fragment.umi()).isEmpty()
                : hasPlain;
    }

    /**
     * Merges UMIs that are one mismatch apart, and passes the losing fragments to {@code duplicates}. Call it after the
     * last {@link #add}.
     */
    void finish(Consumer<Fragment> duplicates) {
        if (byUmi.size() < 2) {
            return;
        }
        List<Family> families = new ArrayList<>(byUmi.values());
        families.sort(Comparator.<Family>comparingLong(family -> -family.size).thenComparing(family -> family.umi));
        for (Family family : families) {
            if (byUmi.remove(family.umi) != null) {
                for (Family neighbour : neighbours(family.umi)) {
                    byUmi.remove(neighbour.umi);
                    keepTheBetter(family.best, neighbour.best, duplicates);
                }
            }
        }
    }

    private List<Family> neighbours(String umi) {
        List<Family> found = new ArrayList<>();
        char[] letters = umi.toCharArray();
        for (int at = 0; at < letters.length; at++) {
            for (int i = 0; i < LETTERS.length(); i++) {
                letters[at] = LETTERS.charAt(i);
                Family family = letters[at] == umi.charAt(at) ? null : byUmi.get(new String(letters));
                if (family != null) {
                    found.add(family);
                }
            }
            letters[at] = umi.charAt(at);
        }
        return found;
    }
}
