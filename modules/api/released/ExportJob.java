package dev.tammar.api;
public final class ExportJob {
  private ExportJob() {}
  public static enum Part {
    SUFFIX_ARRAY, LCP, INVERSE_ARRAY, BWT, FASTA, TREE;
  }
  public static ExportJob of(GenomeFile reference, ExportJob.Part part) { throw null; }
  public ExportJob regions(java.util.List<String> wanted) { throw null; }
  public long run(Output output, Settings settings) { throw null; }
}
