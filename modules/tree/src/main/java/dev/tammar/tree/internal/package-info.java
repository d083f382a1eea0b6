/** The generalized suffix tree, and what the jobs over it share. */
@NullMarked
package dev.tammar.tree.internal;

import org.jspecify.annotations.NullMarked;
