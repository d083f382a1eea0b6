/** The report, the dot plot and the drawing of a tree. None needs a font, a display or a network. */
@NullMarked
package dev.tammar.report.internal;

import org.jspecify.annotations.NullMarked;
