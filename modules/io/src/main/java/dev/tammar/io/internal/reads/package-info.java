/** Sequencing reads from FASTQ, FASTA or BAM: cut into chunks on one thread, then checked and parsed on any. */
@NullMarked
package dev.tammar.io.internal.reads;

import org.jspecify.annotations.NullMarked;
