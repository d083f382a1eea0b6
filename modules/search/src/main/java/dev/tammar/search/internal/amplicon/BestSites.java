package dev.tammar.search.internal.amplicon;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;

/** Keeps the 16 best binding sites of each primer. The result does not depend on the order in which they are added. */
public final class BestSites {
    private static final int MOST = 16;

    private final Map<Primer, NavigableSet<PrimerSite>> byPrimer = new HashMap<>();

    public void add(PrimerSite site) {
        NavigableSet<PrimerSite> own =
                byPrimer.computeIfAbsent(site.primer(), _ -> new TreeSet<>(PrimerSite.BEST_FIRST));
        if (own.add(site) && own.size() > MOST) {
            own.pollLast();
        }
    }

    public void addAll(BestSites other) {
        other.byPrimer.values().forEach(sites -> sites.forEach(this::add));
    }

    public void clear() {
        byPrimer.clear();
    }

    List<PrimerSite> of(List<Primer> primers) {
        return primers.stream()
                .flatMap(primer -> byPrimer.getOrDefault(primer, Collections.emptyNavigableSet()).stream())
                .toList();
    }
}
