/** Reads genomes from FASTA, GenBank and GFF files as streams, and normalises sequence letters. */
@NullMarked
package dev.tammar.io.internal.fasta;

import org.jspecify.annotations.NullMarked;
