package dev.tammar.api;
public final class RepeatsJob {
  private RepeatsJob() {}
  public static RepeatsJob of(GenomeFile reference) { throw null; }
  public RepeatsJob minLength(int bases) { throw null; }
  public RepeatsJob copies(int least) { throw null; }
  public RepeatsJob longest(boolean on) { throw null; }
  public RepeatsJob regions(boolean on) { throw null; }
  public RepeatsJob bothStrands(boolean on) { throw null; }
  public RepeatsJob format(StringFormat wanted) { throw null; }
  public long run(Output output, Settings settings) { throw null; }
}
