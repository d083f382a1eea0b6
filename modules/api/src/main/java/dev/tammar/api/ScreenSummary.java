package dev.tammar.api;

/**
 * The totals of a finished {@link ScreenJob}.
 *
 * @param genomes the number of genomes screened
 * @param genomesWithGenes the number of genomes with at least one of the genes
 * @param genesFound the number of different genes reported
 * @param places the number of loci at which a gene was found, summed over all genomes
 */
public record ScreenSummary(int genomes, int genomesWithGenes, int genesFound, long places) {}
