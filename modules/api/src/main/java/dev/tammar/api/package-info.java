/**
 * tammar as a Java library. Each job, such as {@link dev.tammar.api.IndexJob}, reads and writes files as the command of
 * that name does. A {@link dev.tammar.api.GenomeIndex} answers one query at a time in memory.
 *
 * <p>Bad input and failed reads or writes throw {@link dev.tammar.core.TammarException}; an invalid argument throws
 * {@link IllegalArgumentException}. Start the JVM with {@code --enable-native-access=ALL-UNNAMED}.
 */
@NullMarked
package dev.tammar.api;

import org.jspecify.annotations.NullMarked;
