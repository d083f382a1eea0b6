package dev.tammar.api;

import java.util.List;

/**
 * The summary of a {@link CoreJob}.
 *
 * @param genomes the number of genomes in the result, including the reference and excluding any that were dropped
 * @param coreShare the fraction of the reference's bases that are core, from 0 to 1
 * @param snps the number of positions at which any two genomes differ
 * @param outliers the names of the genomes whose status is not {@code ok}, whether dropped or not
 * @param clusters the genome names in each cluster of two or more, largest cluster first
 */
public record CoreSummary(
        int genomes, long coreBases, double coreShare, long snps, List<String> outliers, List<List<String>> clusters) {}
