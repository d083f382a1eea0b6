package dev.tammar.api;
public final class SearchHit {
  private SearchHit() {}
  public Site site() { throw null; }
  public boolean isReverse() { throw null; }
  public int differences() { throw null; }
  public String letters() { throw null; }
  public String cigar() { throw null; }
  public String pam() { throw null; }
  public String toString() { throw null; }
}
