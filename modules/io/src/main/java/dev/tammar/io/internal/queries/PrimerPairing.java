package dev.tammar.io.internal.queries;

import dev.tammar.io.internal.queries.NamedOligo.Role;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Gathers oligos that are listed one by one into pairs, by their names. */
final class PrimerPairing {
    private record Member(NamedOligo oligo, String variant) {}

    private PrimerPairing() {}

    /** The pairs, in the order of their first oligos. Some may lack a partner. An oligo's name overrules its given role. */
    static List<PrimerPair> of(List<NamedOligo> oligos) {
        Map<String, Set<Role>> rolesByName = oligos.stream()
                .collect(Collectors.groupingBy(
                        NamedOligo::name, Collectors.mapping(NamedOligo::role, Collectors.toSet())));
        Map<String, List<Member>> byStem = new LinkedHashMap<>();
        for (NamedOligo oligo : oligos) {
            PrimerName parts = PrimerName.of(oligo.name());
            // A name that both primers have is their pair's, even if it ends as a primer's does, like TNFR.
            if (parts.role() == Role.UNKNOWN
                    || rolesByName.getOrDefault(oligo.name(), Set.of()).size() > 1) {
                parts = new PrimerName(oligo.name(), oligo.role(), "");
            }
            byStem.computeIfAbsent(parts.stem(), _ -> new ArrayList<>())
                    .add(new Member(new NamedOligo(oligo.name(), oligo.letters(), parts.role()), parts.variant()));
        }
        List<PrimerPair> pairs = new ArrayList<>();
        byStem.forEach((stem, members) -> pairs.addAll(split(stem.isEmpty() ? "pair" : stem, members)));
        return pairs;
    }

    /** F1, R1, F2 and R2 are two pairs. If no variant has its partner, as with F1 and R2, all are one. */
    private static List<PrimerPair> split(String stem, List<Member> members) {
        Map<String, List<NamedOligo>> variants = new LinkedHashMap<>();
        for (Member member : members) {
            if (member.oligo.role() != Role.PROBE) {
                variants.computeIfAbsent(member.variant, _ -> new ArrayList<>()).add(member.oligo);
            }
        }
        for (Member member : members) {
            if (member.oligo.role() == Role.PROBE) {
                List<NamedOligo> own = variants.get(member.variant);
                (own == null ? variants.values() : List.of(own)).forEach(oligos -> oligos.add(member.oligo));
            }
        }
        List<PrimerPair> apart = new ArrayList<>();
        variants.forEach((variant, oligos) ->
                apart.add(new PrimerPair(variant.isEmpty() ? stem : stem + "_" + variant, oligos)));
        return apart.size() > 1 && apart.stream().anyMatch(PrimerPair::isComplete)
                ? apart
                : List.of(
                        new PrimerPair(stem, members.stream().map(Member::oligo).toList()));
    }
}
