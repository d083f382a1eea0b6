/** What the jobs share. Nothing here is a promise to library users. */
@NullMarked
package dev.tammar.api.internal;

import org.jspecify.annotations.NullMarked;
