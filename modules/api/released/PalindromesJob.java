package dev.tammar.api;
public final class PalindromesJob {
  private PalindromesJob() {}
  public static enum Format {
    TSV, BED;
  }
  public static PalindromesJob of(GenomeFile reference) { throw null; }
  public PalindromesJob minLength(int bases) { throw null; }
  public PalindromesJob mismatches(int most) { throw null; }
  public PalindromesJob maxLoop(int letters) { throw null; }
  public PalindromesJob mirror(boolean on) { throw null; }
  public PalindromesJob longest(boolean on) { throw null; }
  public PalindromesJob format(PalindromesJob.Format wanted) { throw null; }
  public long run(Output output, Settings settings) { throw null; }
}
