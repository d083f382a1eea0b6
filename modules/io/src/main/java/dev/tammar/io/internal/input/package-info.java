/** Opens files and pipes, decompresses them, and normalises their encoding and line ends. */
@NullMarked
package dev.tammar.io.internal.input;

import org.jspecify.annotations.NullMarked;
