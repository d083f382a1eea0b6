package dev.tammar.api;
public final class SearchOptions {
  private SearchOptions() {}
  public static enum PamSide {
    THREE_PRIME, FIVE_PRIME;
  }
  public static enum Strands {
    BOTH, FORWARD, REVERSE;
  }
  public static SearchOptions mismatches(int k) { throw null; }
  public static SearchOptions edits(int k) { throw null; }
  public SearchOptions withPam(SearchOptions.PamSide wantedSide, String... motifs) { throw null; }
  public SearchOptions withExactThreePrime(int bases) { throw null; }
  public SearchOptions withStrands(SearchOptions.Strands wanted) { throw null; }
}
