/** What tests build their inputs with, and oracles too simple to be wrong. It shares no code with the product. */
@NullMarked
package dev.tammar.testkit;

import org.jspecify.annotations.NullMarked;
