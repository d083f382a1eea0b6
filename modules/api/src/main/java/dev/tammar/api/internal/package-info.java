/** What the command line shares with the jobs. Nothing here is a promise to library users. */
@NullMarked
package dev.tammar.api.internal;

import org.jspecify.annotations.NullMarked;
