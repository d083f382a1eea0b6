/** The generalized suffix tree. */
@NullMarked
package dev.tammar.tree.internal;

import org.jspecify.annotations.NullMarked;
