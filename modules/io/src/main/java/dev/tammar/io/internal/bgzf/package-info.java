/** BGZF, the blocked gzip of bgzip and BAM: members of at most 64 KiB that each state their size. */
@NullMarked
package dev.tammar.io.internal.bgzf;

import org.jspecify.annotations.NullMarked;
