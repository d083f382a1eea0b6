/** What the commands that compare assemblies have in common. Each command has its own package below this one. */
@NullMarked
package dev.tammar.compare.internal.job;

import org.jspecify.annotations.NullMarked;
