/** Finds all local alignments between a genome and a set of target sequences, for {@code screen} and {@code pangenome}. */
@NullMarked
package dev.tammar.compare.internal.homology;

import org.jspecify.annotations.NullMarked;
