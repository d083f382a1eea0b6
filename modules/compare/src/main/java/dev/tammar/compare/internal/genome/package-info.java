/** One genome aligned against another: the alignments, the choice among them, and the differences. */
@NullMarked
package dev.tammar.compare.internal.genome;

import org.jspecify.annotations.NullMarked;
