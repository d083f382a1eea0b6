/** Makes the other outputs of RNA mapping from its records: junctions, gene counts, transcript alignments and STAR's log. */
@NullMarked
package dev.tammar.mapper.internal.rna;

import org.jspecify.annotations.NullMarked;
