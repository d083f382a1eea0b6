package dev.tammar.core;
public interface Progress {
  dev.tammar.core.Progress NONE = null;
  long UNKNOWN = -1L;
  default void stage(String name, long total) { throw null; }
  default void advance(long units) { throw null; }
  default void note(String message) { throw null; }
  default void warn(String message) { throw null; }
}
