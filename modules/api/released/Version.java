package dev.tammar.api;
public final class Version {
  private Version() {}
  public static String current() { throw null; }
}
