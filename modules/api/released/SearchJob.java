package dev.tammar.api;
public final class SearchJob {
  private SearchJob() {}
  public static enum Format {
    TSV, BED, SAM;
  }
  public static SearchJob of(java.util.List<GenomeFile> genomes, SearchOptions options) { throw null; }
  public SearchJob queries(java.nio.file.Path file) { throw null; }
  public SearchJob query(String sequence) { throw null; }
  public SearchJob first(long sites) { throw null; }
  public SearchJob count() { throw null; }
  public SearchJob genomes() { throw null; }
  public SearchJob format(SearchJob.Format wanted) { throw null; }
  public SearchJob commandLine(String text) { throw null; }
  public SearchSummary run(Output output, Settings settings) { throw null; }
}
