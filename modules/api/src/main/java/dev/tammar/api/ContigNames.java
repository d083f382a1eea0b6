package dev.tammar.api;

import dev.tammar.core.internal.text.Contigs;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * The contigs that some names stand for.
 *
 * @param found by number
 * @param unknown the names that no contig has, in order
 */
record ContigNames(BitSet found, List<String> unknown) {
    /** Where genomes share a name it stands for each of those contigs, and {@code genome#contig} for one. */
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

    /** For a message: {@code chrM}, or {@code chrM and 2 more}. */
    static String some(String first, int count) {
        return count == 1 ? first : first + " and " + (count - 1) + " more";
    }
}
