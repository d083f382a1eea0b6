/** Both strands of a long query and of the reference, each as one sequence, so that no algorithm has a reverse case. */
@NullMarked
package dev.tammar.align.internal.strand;

import org.jspecify.annotations.NullMarked;
