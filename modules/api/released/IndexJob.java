package dev.tammar.api;
public final class IndexJob {
  private IndexJob() {}
  public static IndexJob of(java.util.List<GenomeFile> genomes) { throw null; }
  public IndexJob output(java.nio.file.Path file) { throw null; }
  public IndexJob period(int positions) { throw null; }
  public java.nio.file.Path target() { throw null; }
  public IndexInfo run(Settings settings) { throw null; }
}
