/** The index file: a header and checksummed sections. */
@NullMarked
package dev.tammar.index.internal.file;

import org.jspecify.annotations.NullMarked;
