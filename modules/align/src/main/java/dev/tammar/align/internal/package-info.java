/** Scoring, and gapless and gapped alignment. */
@NullMarked
package dev.tammar.align.internal;

import org.jspecify.annotations.NullMarked;
