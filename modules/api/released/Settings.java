package dev.tammar.api;
public final class Settings {
  private Settings() {}
  public static Settings defaults() { throw null; }
  public Settings withThreads(int count) { throw null; }
  public Settings withMemory(long bytes) { throw null; }
  public Settings withTemporaryFolder(java.nio.file.Path folder) { throw null; }
  public Settings withIndexInMemory(boolean inMemory) { throw null; }
  public Settings withProgress(dev.tammar.core.Progress listener) { throw null; }
  public int threads() { throw null; }
  public long memoryBytes() { throw null; }
  public java.util.Optional<java.nio.file.Path> temporaryFolder() { throw null; }
  public boolean indexInMemory() { throw null; }
  public dev.tammar.core.Progress progress() { throw null; }
}
