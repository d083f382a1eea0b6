/**
 * Reads sequencing reads from FASTQ, FASTA, BAM and CRAM. One thread cuts the input into chunks, and worker threads
 * validate and parse them.
 */
@NullMarked
package dev.tammar.io.internal.reads;

import org.jspecify.annotations.NullMarked;
