/** Reads queries and primers from FASTA, FASTQ, plain lines, spreadsheet tables and primer BED files. */
@NullMarked
package dev.tammar.io.internal.queries;

import org.jspecify.annotations.NullMarked;
