package dev.tammar.api;
public final class IndexInfo {
  private IndexInfo() {}
  public static record Genome(String name, int contigs, long letters) {
    public Genome(String name, int contigs, long letters) { throw null; }
    public final String toString() { throw null; }
    public final int hashCode() { throw null; }
    public final boolean equals(Object o) { throw null; }
    public String name() { throw null; }
    public int contigs() { throw null; }
    public long letters() { throw null; }
  }
  public static IndexInfo read(java.nio.file.Path file, Settings settings) { throw null; }
  public static IndexInfo verify(java.nio.file.Path file, Settings settings) { throw null; }
  public int format() { throw null; }
  public long fileBytes() { throw null; }
  public int period() { throw null; }
  public java.util.List<IndexInfo.Genome> genomes() { throw null; }
  public long contigs() { throw null; }
  public long letters() { throw null; }
  public long bases() { throw null; }
}
