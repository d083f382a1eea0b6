/** In-silico PCR: the sites of primers, and the products between them. */
@NullMarked
package dev.tammar.search.internal.amplicon;

import org.jspecify.annotations.NullMarked;
