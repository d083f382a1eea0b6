package dev.tammar.api;

/**
 * What a {@link ScreenJob} found.
 *
 * @param genomes those that were screened
 * @param genomesWithGenes those that have any of the genes
 * @param genesFound the different genes that were named
 * @param places the places where a gene lies, in all genomes together
 */
public record ScreenSummary(int genomes, int genomesWithGenes, int genesFound, long places) {}
