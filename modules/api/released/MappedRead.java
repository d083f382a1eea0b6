package dev.tammar.api;
public final class MappedRead {
  private MappedRead() {}
  public Site site() { throw null; }
  public boolean isReverse() { throw null; }
  public String cigar() { throw null; }
  public int mapq() { throw null; }
  public int edits() { throw null; }
  public int score() { throw null; }
  public int proof() { throw null; }
}
