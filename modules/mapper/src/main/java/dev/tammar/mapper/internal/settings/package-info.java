/** What users set, and the thresholds that follow from that. */
@NullMarked
package dev.tammar.mapper.internal.settings;

import org.jspecify.annotations.NullMarked;
