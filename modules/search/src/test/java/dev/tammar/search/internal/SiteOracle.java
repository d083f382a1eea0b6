package dev.tammar.search.internal;

import dev.tammar.testkit.Dna;
import dev.tammar.testkit.Flat;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A test oracle that finds sites straight from their definition. It reads each strand in its own direction, so it
 * shares no strand logic with the search.
 */
public final class SiteOracle {
    private static final int FAR = 1 << 20;
    private static final Map<Character, String> MEANINGS = Stream.of(
                    "A:A", "C:C", "G:G", "T:T", "R:AG", "Y:CT", "K:GT", "M:AC", "S:CG", "W:AT", "B:CGT", "D:AGT",
                    "H:ACT", "V:ACG", "N:ACGT")
            .collect(Collectors.toMap(entry -> entry.charAt(0), entry -> entry.substring(2)));

    private final String text;
    private final String turned;
    private final String query;
    private final Criteria criteria;
    private final Map<String, char[]> operations = new HashMap<>();

    /** Creates the oracle for one query. {@code text} is the contigs joined by {@link Flat}. */
    public SiteOracle(String text, String query, Criteria criteria) {
        this.text = text;
        this.query = query;
        this.criteria = criteria;
        turned = Arrays.stream(text.split("\\$", -1))
                .map(Dna::reverseComplement)
                .collect(Collectors.collectingAndThen(
                        Collectors.toList(), contigs -> String.join("$", contigs.reversed())));
    }

    public static boolean matches(char wanted, char found) {
        return MEANINGS.get(wanted).indexOf(found) >= 0;
    }

    private static boolean[] matches(String wanted, char found) {
        boolean[] each = new boolean[wanted.length()];
        for (int i = 0; i < each.length; i++) {
            each[i] = matches(wanted.charAt(i), found);
        }
        return each;
    }

    List<Found> gaplessSites() {
        List<Found> sites = new ArrayList<>();
        List<Boolean> strands = strands();
        String cigar = query.length() + "M";
        for (int start = 0; start + query.length() <= text.length(); start++) {
            for (boolean reverse : strands) {
                Found site = replay(start, start + query.length(), reverse, cigar);
                if (site != null) {
                    sites.add(site);
                }
            }
        }
        return sites;
    }

    /**
     * Returns every site with no bulge, and every site with a bulge that no better alignment at the same place
     * supersedes.
     */
    List<Found> bulgedSites() {
        List<Found> all = new ArrayList<>();
        Bulges bulges = criteria.bulges();
        int[] sizes = IntStream.rangeClosed(-bulges.rna(), bulges.dna())
                .boxed()
                .sorted(Comparator.comparing(size -> size != 0))
                .mapToInt(size -> size)
                .toArray();
        for (int start = 0; start < text.length(); start++) {
            for (boolean reverse : strands()) {
                for (int size : sizes) {
                    Optional.ofNullable(bestWithBulge(start, reverse, size)).ifPresent(all::add);
                }
            }
        }
        Comparator<Found> order = Comparator.comparingInt(Found::differences)
                .thenComparingInt(site -> Math.abs(site.end() - site.start() - query.length()))
                .thenComparingInt(site -> site.start() - site.end());
        Map<Object, Found> best = new HashMap<>();
        all.forEach(site -> anchors(site).forEach(anchor -> best.merge(anchor, site, BinaryOperator.minBy(order))));
        return all.stream()
                .filter(site -> site.end() - site.start() == query.length()
                        || anchors(site).stream()
                                .allMatch(anchor -> best.get(anchor).equals(site)))
                .toList();
    }

    /**
     * Returns the ends of a site at which it competes with other alignments: the end beside the PAM, or both ends if
     * there is no PAM.
     */
    private List<Object> anchors(Found site) {
        Object start = List.of("start", site.start(), site.reverse());
        Object end = List.of("end", site.end(), site.reverse());
        return criteria.pams().isEmpty()
                ? List.of(start, end)
                : List.of(criteria.pamFollows() == site.reverse() ? start : end);
    }

    /**
     * Returns the best site at {@code start} with a DNA bulge of {@code size} bases, or an RNA bulge if that is
     * negative; null if there is none. It tries each bulge position from left to right on the forward strand.
     */
    private Found bestWithBulge(int start, boolean reverse, int size) {
        int end = start + query.length() + size;
        if (end > text.length() || size == 0) {
            return end > text.length() ? null : replay(start, end, reverse, query.length() + "M");
        }
        Found best = null;
        int paired = query.length() + Math.min(size, 0);
        for (int left = 1; left < paired; left++) {
            int first = reverse ? paired - left : left;
            if (mayFit(reverse ? turned : text, reverse ? text.length() - end : start, first, size)) {
                String cigar = first + "M" + Math.abs(size) + (size > 0 ? "D" : "I") + (paired - first) + "M";
                Found site = replay(start, end, reverse, cigar, criteria.k() + Math.abs(size));
                best = site != null && (best == null || site.differences() < best.differences()) ? site : best;
            }
        }
        return best;
    }

    /**
     * A quick check that the bases on both sides of a bulge have at most k mismatches. It avoids a full {@link #replay}
     * for most positions.
     */
    private boolean mayFit(String strand, int from, int first, int size) {
        int mismatches = 0;
        for (int i = 0; i < query.length() && mismatches <= criteria.k(); i++) {
            if (i < first || i >= first - size) {
                mismatches += matches(query.charAt(i), strand.charAt(from + i + (i < first ? 0 : size))) ? 0 : 1;
            }
        }
        return mismatches <= criteria.k();
    }

    List<Boolean> strands() {
        return Stream.of(false, true)
                .filter(reverse -> reverse ? criteria.reverse() : criteria.forward())
                .toList();
    }

    /** Checks an alignment base by base, and returns it as a site, or null if it does not meet the criteria. */
    Found replay(int start, int end, boolean reverse, String cigar) {
        return replay(start, end, reverse, cigar, criteria.k());
    }

    private Found replay(int start, int end, boolean reverse, String cigar, int most) {
        String strand = reverse ? turned : text;
        int from = reverse ? text.length() - end : start;
        int at = from;
        int offset = 0;
        int differences = 0;
        StringBuilder site = new StringBuilder();
        for (char operation : operations.computeIfAbsent(cigar, SiteOracle::expand)) {
            boolean isMatch = operation == 'M' && matches(query.charAt(offset), strand.charAt(at));
            boolean isInTail = offset >= free() + (operation == 'D' ? 1 : 0) || free() == 0;
            if (!isMatch && (isInTail || ++differences > most)) {
                return null;
            }
            if (operation != 'I') {
                site.append(isMatch ? strand.charAt(at) : Character.toLowerCase(strand.charAt(at)));
                at++;
            }
            offset += operation == 'D' ? 0 : 1;
        }
        String pam = pamAt(strand, criteria.pamFollows() ? at : from);
        return pam == null || offset != query.length() || at - from != end - start || site.indexOf("$") >= 0
                ? null
                : new Found(start, end, reverse, differences, site.toString(), cigar, pam);
    }

    /** Expands a CIGAR to one letter per column, so that {@code 2M1D} gives {@code MMD}. */
    private static char[] expand(String cigar) {
        StringBuilder operations = new StringBuilder();
        for (String element : cigar.split("(?<=[MID])", 0)) {
            int last = element.length() - 1;
            operations.repeat(element.charAt(last), Integer.parseInt(element.substring(0, last)));
        }
        return operations.toString().toCharArray();
    }

    private int free() {
        return Math.max(0, query.length() - criteria.exactTail());
    }

    /**
     * Returns the PAM beside a site's edge. It is empty if the criteria need no PAM, and null if the PAM is missing.
     */
    private String pamAt(String strand, int edge) {
        for (String motif : criteria.pams()) {
            int start = criteria.pamFollows() ? edge : edge - motif.length();
            if (start >= 0
                    && start + motif.length() <= strand.length()
                    && IntStream.range(0, motif.length())
                            .allMatch(i -> matches(motif.charAt(i), strand.charAt(start + i)))) {
                return strand.substring(start, start + motif.length());
            }
        }
        return criteria.pams().isEmpty() ? "" : null;
    }

    /** Returns, for each forward-strand position, the fewest edits of an alignment that ends just before it. */
    public int[] editsByEnd(boolean reverse) {
        int length = query.length();
        String letters = reverse ? Dna.reverseComplement(query) : query;
        int freeFrom = reverse ? length - free() : 0;
        int freeTo = reverse ? length : free();
        boolean pamAtEnd = criteria.pamFollows() != reverse;
        Map<Character, boolean[]> rowsMatching = new HashMap<>();
        int[] edits = new int[text.length() + 1];
        int[] before = new int[length + 1];
        for (int end = 0; end <= text.length(); end++) {
            boolean isFresh = end == 0 || text.charAt(end - 1) == Flat.SEPARATOR;
            boolean hasPam = (reverse ? pamAt(turned, text.length() - end) : pamAt(text, end)) != null;
            boolean[] isMatch = rowsMatching.computeIfAbsent(
                    isFresh ? Flat.SEPARATOR : text.charAt(end - 1), found -> matches(letters, found));
            int[] column = new int[length + 1];
            for (int row = 0; row <= length; row++) {
                int cost = row > freeFrom && row <= freeTo ? 1 : FAR;
                column[row] = row > 0 ? column[row - 1] + cost : pamAtEnd || hasPam ? 0 : FAR;
                if (!isFresh && row > 0) {
                    column[row] = Math.min(column[row], before[row - 1] + (isMatch[row - 1] ? 0 : cost));
                }
                if (!isFresh && row >= freeFrom && row <= freeTo && free() > 0) {
                    column[row] = Math.min(column[row], before[row] + 1);
                }
                column[row] = Math.min(column[row], FAR);
            }
            edits[end] = !pamAtEnd || hasPam ? column[length] : FAR;
            before = column;
        }
        return edits;
    }
}
