package dev.tammar.api;
public final class GenomeIndex implements AutoCloseable {
  private GenomeIndex() {}
  public static GenomeIndex open(java.nio.file.Path file, Settings settings) { throw null; }
  public static GenomeIndex open(java.util.List<GenomeFile> genomes, Settings settings) { throw null; }
  public long count(String pattern) { throw null; }
  public java.util.List<Site> locate(String pattern) { throw null; }
  public java.util.List<SearchHit> search(String sequence, SearchOptions options) { throw null; }
  public java.util.Optional<MappedRead> map(String read) { throw null; }
  public SuffixTree tree() { throw null; }
  public void close() { throw null; }
}
