package dev.tammar.core;
public class TammarException extends RuntimeException {
  public TammarException(String message) { throw null; }
  public TammarException(String message, Throwable cause) { throw null; }
}
