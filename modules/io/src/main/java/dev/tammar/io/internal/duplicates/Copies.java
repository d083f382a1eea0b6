package dev.tammar.io.internal.duplicates;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Fragments with the same ends. They are copies of one molecule, unless their UMIs tell several apart.
 *
 * <p>Idea: only the best fragment of each UMI is held. At the end the commonest UMI takes those that differ from it in
 * one letter, then the commonest that is left, and so on. No UMI joins through another, so a deep amplicon's UMIs do
 * not chain into one. Ties go by the alphabet, which gives both mates of a pair the same answer.
 *
 * <p>Cost: about 450 bytes for each different UMI, and a lookup for each of its neighbours.
 */
final class Copies {
    private static final String LETTERS = "ACGTN";

    /** The best fragment without a UMI if there is one, and else any: it tells the ends. */
    private final Fragment plain = new Fragment();

    private boolean hasPlain;
    private Map<String, Family> byUmi = Map.of();

    /** The fragments of one UMI. */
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

    /** Takes a fragment, and passes on any that is known by now to be a duplicate. */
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

    /** Whether a fragment's UMI is within a mismatch of one here, or both have none. */
    boolean hasUmiOf(Fragment fragment) {
        return fragment.hasUmi()
                ? byUmi.containsKey(fragment.umi())
                        || !neighbours(fragment.umi()).isEmpty()
                : hasPlain;
    }

    /** Once all are added: passes on the duplicates whose UMI has a mismatch. */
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
