/** Input builders for tests, and oracles too simple to be wrong. This package shares no code with the product. */
@NullMarked
package dev.tammar.testkit;

import org.jspecify.annotations.NullMarked;
