package dev.tammar.io.internal.queries;

import dev.tammar.io.internal.queries.NamedOligo.Role;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Groups a list of oligos into primer pairs by their names. */
final class PrimerPairing {
    private record Member(NamedOligo oligo, String variant) {}

    private PrimerPairing() {}

    /**
     * Returns the pairs, in the order of their first oligos; some may lack a primer. A role in an oligo's name
     * overrides the role that it was given.
     */
    static List<PrimerPair> of(List<NamedOligo> oligos) {
        Map<String, Set<Role>> rolesByName = oligos.stream()
                .collect(Collectors.groupingBy(
                        NamedOligo::name, Collectors.mapping(NamedOligo::role, Collectors.toSet())));
        Map<String, List<Member>> byStem = new LinkedHashMap<>();
        for (NamedOligo oligo : oligos) {
            PrimerName parts = PrimerName.of(oligo.name());
            // If oligos with different roles share a name, it is the name of their pair, even if it ends in F or R as
            // TNFR does.
            if (parts.role() == Role.UNKNOWN
                    || rolesByName.getOrDefault(oligo.name(), Set.of()).size() > 1) {
                parts = new PrimerName(oligo.name(), oligo.role(), "");
            }
            byStem.computeIfAbsent(parts.stem(), _ -> new ArrayList<>())
                    .add(new Member(oligo.as(parts.role()), parts.variant()));
        }
        List<PrimerPair> pairs = new ArrayList<>();
        byStem.forEach((stem, members) -> pairs.addAll(split(stem.isEmpty() ? "pair" : stem, members)));
        return pairs;
    }

    /**
     * If exactly two primers lack a partner, such as 515F and 806R, makes them a pair, unless both are named as forward
     * or both as reverse. If they are then the only pair, it gets all the probes.
     */
    static List<PrimerPair> withLastTwoJoined(List<PrimerPair> pairs) {
        List<PrimerPair> incomplete =
                pairs.stream().filter(pair -> !pair.isComplete()).toList();
        List<NamedOligo> primers = incomplete.stream()
                .flatMap(pair -> pair.oligos().stream())
                .filter(oligo -> oligo.role() != Role.PROBE)
                .toList();
        if (primers.size() != 2
                || (primers.getFirst().role() == primers.getLast().role()
                        && primers.getFirst().role() != Role.UNKNOWN)) {
            return pairs;
        }
        boolean isInOrder =
                primers.getFirst().role() != Role.REVERSE && primers.getLast().role() != Role.FORWARD;
        NamedOligo forward = isInOrder ? primers.getFirst() : primers.getLast();
        NamedOligo reverse = isInOrder ? primers.getLast() : primers.getFirst();
        List<PrimerPair> parts = incomplete.stream()
                .filter(pair -> incomplete.size() == pairs.size() || !Collections.disjoint(pair.oligos(), primers))
                .toList();
        List<NamedOligo> oligos = new ArrayList<>(List.of(forward.as(Role.FORWARD), reverse.as(Role.REVERSE)));
        parts.forEach(part -> part.oligos().stream()
                .filter(oligo -> oligo.role() == Role.PROBE)
                .forEach(oligos::add));
        List<PrimerPair> joined = new ArrayList<>(pairs);
        joined.set(pairs.indexOf(parts.getFirst()), new PrimerPair(forward.name() + "-" + reverse.name(), oligos));
        joined.removeAll(parts);
        return joined;
    }

    /**
     * Splits the oligos with one name stem into pairs by their variants, so that F1, R1, F2 and R2 are two pairs. If no
     * variant has both primers, as with F1 and R2, they stay one pair.
     */
    private static List<PrimerPair> split(String stem, List<Member> members) {
        if (members.size() == 2 && members.stream().allMatch(member -> member.oligo.role() == Role.UNKNOWN)) {
            // Two oligos with the same name and no direction are taken as forward and then reverse.
            return List.of(new PrimerPair(
                    stem,
                    List.of(
                            members.getFirst().oligo.as(Role.FORWARD),
                            members.getLast().oligo.as(Role.REVERSE))));
        }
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
