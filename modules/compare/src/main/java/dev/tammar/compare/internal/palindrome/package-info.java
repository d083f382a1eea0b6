/** Palindromes, hairpins and mirror repeats. */
@NullMarked
package dev.tammar.compare.internal.palindrome;

import org.jspecify.annotations.NullMarked;
