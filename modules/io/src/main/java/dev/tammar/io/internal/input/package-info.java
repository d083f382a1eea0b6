/** Opens any file or pipe, and undoes its compression, encoding and line ends. */
@NullMarked
package dev.tammar.io.internal.input;

import org.jspecify.annotations.NullMarked;
