/** Anchors, which are maximal matches of a long query, and the chains that they form. */
@NullMarked
package dev.tammar.align.internal.chain;

import org.jspecify.annotations.NullMarked;
