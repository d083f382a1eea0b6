package dev.tammar.api;
public final class SearchSummary {
  private SearchSummary() {}
  public long queries() { throw null; }
  public long found() { throw null; }
  public long queriesWithoutSite() { throw null; }
  public java.util.List<String> namesWithoutSite() { throw null; }
}
