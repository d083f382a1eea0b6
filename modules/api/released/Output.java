package dev.tammar.api;
public final class Output {
  private Output() {}
  public static Output toFile(java.nio.file.Path file) { throw null; }
  public static Output toStream(java.io.OutputStream stream, String name) { throw null; }
  public static Output toStandardOutput() { throw null; }
  public java.util.Optional<java.nio.file.Path> file() { throw null; }
  public java.util.Optional<java.io.OutputStream> stream() { throw null; }
  public String name() { throw null; }
}
