package io.queuelock.jfr.internal.read;

/** Hears how far a read has come: at the start of each file, and now and then within it. */
public interface Progress {
  Progress NONE = (file, files, events) -> {};

  /** {@code file} counts from 1, and {@code events} have been read from that file. */
  void reached(int file, int files, long events);
}
