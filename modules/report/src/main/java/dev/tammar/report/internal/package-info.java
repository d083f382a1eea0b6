/** The HTML reports, dot plots and tree drawings. None needs a system font, a display or a network. */
@NullMarked
package dev.tammar.report.internal;

import org.jspecify.annotations.NullMarked;
