/** Reads annotations: GTF, GFF3 and tables of splice junctions. */
@NullMarked
package dev.tammar.io.internal.genes;

import org.jspecify.annotations.NullMarked;
