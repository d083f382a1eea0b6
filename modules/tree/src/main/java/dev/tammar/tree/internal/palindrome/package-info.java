/** Palindromes, hairpins and mirror repeats. */
@NullMarked
package dev.tammar.tree.internal.palindrome;

import org.jspecify.annotations.NullMarked;
