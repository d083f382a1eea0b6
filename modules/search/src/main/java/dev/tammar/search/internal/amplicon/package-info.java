/** In-silico PCR: finds where primers bind, the products between them, and why a pair fails. */
@NullMarked
package dev.tammar.search.internal.amplicon;

import org.jspecify.annotations.NullMarked;
