/** Every site of a query within k differences, with none missed. */
@NullMarked
package dev.tammar.search.internal;

import org.jspecify.annotations.NullMarked;
