package dev.tammar.api;
public final class MappingSummary {
  private MappingSummary() {}
  public long reads() { throw null; }
  public long mapped() { throw null; }
  public long paired() { throw null; }
  public long properlyPaired() { throw null; }
  public long provedBest() { throw null; }
  public long supplementary() { throw null; }
  public double mismatchRate() { throw null; }
  public double insertSizeMean() { throw null; }
  public double insertSizeDeviation() { throw null; }
  public String toJson() { throw null; }
}
