package dev.tammar.api;
public record Site(String genome, String contig, long start, long end) {
  public Site(String genome, String contig, long start, long end) { throw null; }
  public final String toString() { throw null; }
  public final int hashCode() { throw null; }
  public final boolean equals(Object o) { throw null; }
  public String genome() { throw null; }
  public String contig() { throw null; }
  public long start() { throw null; }
  public long end() { throw null; }
}
