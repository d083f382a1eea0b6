/** Queries as people keep them: FASTA, FASTQ, one a line, or a table from a spreadsheet. */
@NullMarked
package dev.tammar.io.internal.queries;

import org.jspecify.annotations.NullMarked;
