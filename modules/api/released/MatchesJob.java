package dev.tammar.api;
public final class MatchesJob {
  private MatchesJob() {}
  public static enum Kind {
    MEM, MAM, MUM;
  }
  public static enum Format {
    TSV, PAF, MUMMER;
  }
  public static enum Picture {
    PNG, SVG;
  }
  public static MatchesJob of(GenomeFile reference, GenomeFile query) { throw null; }
  public MatchesJob minLength(int bases) { throw null; }
  public MatchesJob kind(MatchesJob.Kind wanted) { throw null; }
  public MatchesJob format(MatchesJob.Format wanted) { throw null; }
  public MatchesJob plot(Output target, MatchesJob.Picture wanted) { throw null; }
  public long run(Output output, Settings settings) { throw null; }
}
