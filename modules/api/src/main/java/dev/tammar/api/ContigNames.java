package dev.tammar.api;

import dev.tammar.core.internal.text.Contigs;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * The result of looking up contigs by name.
 *
 * @param found the numbers of the contigs that matched
 * @param unknown the names that matched no contig, in the order given
 */
record ContigNames(BitSet found, List<String> unknown) {
    /**
     * Looks up names among the contigs. A plain name matches that contig in every genome that has one, and
     * {@code genome#contig} matches it in one genome.
     */
    static ContigNames lookUp(Collection<String> names, Contigs contigs) {
        Set<String> wanted = Set.copyOf(names);
        Set<String> unknown = new LinkedHashSet<>(names);
        BitSet found = new BitSet();
        for (int contig = 0; contig < contigs.count() && !wanted.isEmpty(); contig++) {
            String own = contigs.name(contig);
            for (String name : List.of(own, contigs.genomeName(contigs.genomeOf(contig)) + "#" + own)) {
                if (wanted.contains(name)) {
                    found.set(contig);
                    unknown.remove(name);
                }
            }
        }
        return new ContigNames(found, List.copyOf(unknown));
    }

    /** Abbreviates a list of {@code count} names for a message, as {@code chrM} or {@code chrM and 2 more}. */
    static String some(String first, int count) {
        return count == 1 ? first : first + " and " + (count - 1) + " more";
    }
}
