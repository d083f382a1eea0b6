package dev.tammar.api;
public final class GenomeFile {
  private GenomeFile() {}
  public static GenomeFile of(java.nio.file.Path path) { throw null; }
  public static GenomeFile named(String name, java.nio.file.Path path) { throw null; }
  public java.nio.file.Path path() { throw null; }
  public java.util.Optional<String> name() { throw null; }
}
