/** Parallel work whose result does not depend on the number of threads. */
@NullMarked
package dev.tammar.core.internal.work;

import org.jspecify.annotations.NullMarked;
