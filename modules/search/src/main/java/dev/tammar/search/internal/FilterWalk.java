package dev.tammar.search.internal;

/** Finds candidate positions by walking the index as a trie, following only the branches that a {@link SuffixFilter} allows. */
sealed interface FilterWalk permits RightwardWalk, LeftwardWalk {
    /**
     * Finds the places that match the pattern from {@code piece} on, allowing one more difference for each further
     * piece, and adds each once to the {@link Candidates}. Some that do not match may be added too, and those that
     * a shorter filter reports may be left out.
     */
    void walk(Pattern pattern, Scheme scheme, int piece);
}
