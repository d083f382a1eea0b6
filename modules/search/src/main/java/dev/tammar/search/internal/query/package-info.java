/** What is searched for: the criteria, and each strand of a query with its PAM. */
@NullMarked
package dev.tammar.search.internal.query;

import org.jspecify.annotations.NullMarked;
