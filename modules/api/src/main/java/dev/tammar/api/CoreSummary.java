package dev.tammar.api;

import java.util.List;

/**
 * What a {@link CoreJob} found.
 *
 * @param genomes those of the tree: the reference, and the others that were not dropped
 * @param coreShare the share of the reference's bases that are core, from 0 to 1
 * @param snps the positions where any two genomes differ
 * @param outliers the names of the genomes whose status is not {@code ok}, dropped or not
 * @param clusters the names in each cluster of two genomes or more, the largest first
 */
public record CoreSummary(
        int genomes, long coreBases, double coreShare, long snps, List<String> outliers, List<List<String>> clusters) {}
