/** DNA at two bits a base: the indexed text, its contigs, and queries. */
@NullMarked
package dev.tammar.core.internal.text;

import org.jspecify.annotations.NullMarked;
