/**
 * tammar as a library. The jobs ({@link dev.tammar.api.IndexJob} and its like) go from file to file as the commands do;
 * a {@link dev.tammar.api.GenomeIndex} answers one query at a time.
 *
 * <p>Bad input and failed reads or writes throw {@link dev.tammar.core.TammarException}; an argument that can never be
 * right throws {@link IllegalArgumentException}. Start the JVM with {@code --enable-native-access=ALL-UNNAMED}.
 */
@NullMarked
package dev.tammar.api;

import org.jspecify.annotations.NullMarked;
