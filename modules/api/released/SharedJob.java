package dev.tammar.api;
public final class SharedJob {
  private SharedJob() {}
  public static enum Step {
    COMPARE, CHOOSE, LOCATE, MERGE;
  }
  public static SharedJob of(java.util.List<GenomeFile> genomes) { throw null; }
  public SharedJob minLength(int bases) { throw null; }
  public SharedJob inAtLeast(int genomes) { throw null; }
  public SharedJob unique(boolean on) { throw null; }
  public SharedJob longest(boolean on) { throw null; }
  public SharedJob byContig(boolean on) { throw null; }
  public SharedJob bothStrands(boolean on) { throw null; }
  public SharedJob regions(boolean on) { throw null; }
  public SharedJob excluding(java.util.List<GenomeFile> genomes) { throw null; }
  public SharedJob excludedLength(int bases) { throw null; }
  public SharedJob format(StringFormat wanted) { throw null; }
  public SharedJob report(Output html) { throw null; }
  public SharedJob step(SharedJob.Step only) { throw null; }
  public SharedJob check() { throw null; }
  public long run(Output output, Settings settings) { throw null; }
}
