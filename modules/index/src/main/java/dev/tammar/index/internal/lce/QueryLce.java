package dev.tammar.index.internal.lce;

import dev.tammar.core.internal.text.PackedQuery;
import dev.tammar.core.internal.text.PackedText;

/** The longest common extension between one query and the text. */
public interface QueryLce {
    /** The number of bases that the query from {@code offset} on shares with the suffix at {@code position}. */
    int between(int offset, long position);

    /** Compares words, which suits a short query. It follows the query as that is reused. */
    static QueryLce byWords(PackedQuery query, PackedText text) {
        return (offset, position) -> WordLce.between(query, offset, text, position, Integer.MAX_VALUE);
    }
}
