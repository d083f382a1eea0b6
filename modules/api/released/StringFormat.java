package dev.tammar.api;
public enum StringFormat {
  TSV, BED, FASTA;
}
