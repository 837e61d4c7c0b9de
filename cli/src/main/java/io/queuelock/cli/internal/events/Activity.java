package io.queuelock.cli.internal.events;

import java.util.regex.Pattern;

/** What a thread was doing. */
public enum Activity {
  COMPUTING("computing"),
  SLEEPING("sleeping"),
  NETWORK("waiting for the network"),
  DISK("waiting for the disk"),
  LOCK("waiting for another lock"),
  WAITING("waiting for another thread"),
  NATIVE("in native code"),
  UNKNOWN("not seen");

  private static final Pattern SOCKETS =
      Pattern.compile(
          "java\\.net\\..*(Socket|Inet).*|sun\\.nio\\.ch\\.(Net|\\w*Socket\\w*|\\w*Selector\\w*)");
  private static final Pattern FILES =
      Pattern.compile(
          "java\\.io\\.(\\w*File\\w*)|sun\\.nio\\.(fs\\..*|ch\\.FileChannelImpl)|java\\.nio\\.MappedMemoryUtils");

  private final String words;

  Activity(String words) {
    this.words = words;
  }

  /** Completes "the holder was". */
  public String words() {
    return words;
  }

  /** Tells that the thread used no CPU. */
  public boolean blocks() {
    return this != COMPUTING && this != NATIVE && this != UNKNOWN;
  }

  /** Reads it from the JDK's frames at the top of a sampled stack. */
  static Activity in(CallStack stack, Activity otherwise) {
    String top = stack.topMethod();
    if (top.matches("java\\.lang\\.Thread\\.sleep\\w*")) {
      return SLEEPING;
    }
    if (stack.goesThrough(name -> SOCKETS.matcher(name).matches())) {
      return NETWORK;
    }
    if (stack.goesThrough(name -> FILES.matcher(name).matches())) {
      return DISK;
    }
    if (!top.endsWith(".Unsafe.park") && !top.startsWith("java.lang.Object.wait")) {
      return otherwise;
    }
    boolean locks =
        stack.goesThrough(
            name ->
                name.endsWith(".GateWaiter")
                    || name.matches("java\\.util\\.concurrent\\.locks\\.(Reentrant|Stamped).*"));
    return locks ? LOCK : WAITING;
  }
}
