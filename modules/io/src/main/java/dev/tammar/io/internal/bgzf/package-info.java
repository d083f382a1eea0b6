/**
 * Reads and writes BGZF, the blocked gzip of bgzip and BAM. Each block is a gzip member of at most 64 KiB that states
 * its own size.
 */
@NullMarked
package dev.tammar.io.internal.bgzf;

import org.jspecify.annotations.NullMarked;
