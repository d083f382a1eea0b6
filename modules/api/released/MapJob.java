package dev.tammar.api;
public final class MapJob {
  private MapJob() {}
  public static enum Format {
    SAM, BAM, CRAM;
  }
  public static MapJob of(GenomeFile reference, java.nio.file.Path reads) { throw null; }
  public MapJob mates(java.nio.file.Path file) { throw null; }
  public MapJob interleaved(boolean on) { throw null; }
  public MapJob phred64(boolean on) { throw null; }
  public MapJob copyComments(boolean on) { throw null; }
  public MapJob format(MapJob.Format wanted) { throw null; }
  public MapJob sort(boolean on) { throw null; }
  public MapJob compressionLevel(int wanted) { throw null; }
  public MapJob readGroup(String line) { throw null; }
  public MapJob commandLine(String text) { throw null; }
  public MapJob softClipSplits(boolean on) { throw null; }
  public MapJob splitsAsSecondary(boolean on) { throw null; }
  public MapJob prove(int mismatches) { throw null; }
  public MapJob minScore(int score) { throw null; }
  public MapJob mismatchPenalty(int penalty) { throw null; }
  public MapJob insertSize(double mean, double deviation) { throw null; }
  public MapJob insertSize(double mean, double deviation, int shortest, int longest) { throw null; }
  public MapJob insertSizes(String text) { throw null; }
  public MapJob statistics(Output json) { throw null; }
  public MappingSummary run(Output output, Settings settings) { throw null; }
  public java.util.List<java.nio.file.Path> scatter(java.nio.file.Path folder, long chunkReads, Settings settings) { throw null; }
}
