/**
 * Reads and writes CRAM with htsjdk's container classes, taking the reference from tammar's packed genome. Output is
 * CRAM 3.0.
 */
@NullMarked
package dev.tammar.io.internal.cram;

import org.jspecify.annotations.NullMarked;
