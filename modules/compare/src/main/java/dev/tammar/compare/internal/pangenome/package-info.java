/** Grows a reference that holds all genomes' sequence once, cuts it into segments, and tells which genome has which. */
@NullMarked
package dev.tammar.compare.internal.pangenome;

import org.jspecify.annotations.NullMarked;
