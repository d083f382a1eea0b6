/** FASTA, read as a stream of bytes, and the letters that any sequence may hold. */
@NullMarked
package dev.tammar.io.internal.fasta;

import org.jspecify.annotations.NullMarked;
