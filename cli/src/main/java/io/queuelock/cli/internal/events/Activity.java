package io.queuelock.cli.internal.events;

import io.queuelock.common.internal.recording.WaitKinds;
import java.util.List;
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

  /** An older recording says that a hold was long, and not what was done in it. */
  HOLDING("in a long hold"),

  /** Said of a lock that had waiters and no owner, or whose holds were timed as brief. */
  HANDOFF("changing hands"),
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
    return List.of(SLEEPING, NETWORK, DISK, LOCK, WAITING).contains(this);
  }

  /** Reads it from the JDK's frames at the top of a stack. */
  static Activity in(CallStack stack) {
    if (stack.goesThrough(name -> SOCKETS.matcher(name).matches())) {
      return NETWORK;
    }
    if (stack.goesThrough(name -> FILES.matcher(name).matches())) {
      return DISK;
    }
    if (stack.frames().stream().limit(4).anyMatch(Activity::isSleep)) {
      return SLEEPING;
    }
    return WaitKinds.isAsleep(stack.frames()) ? WAITING : COMPUTING;
  }

  private static boolean isSleep(StackTraceElement frame) {
    return frame.getClassName().matches("java\\.lang\\.(Virtual)?Thread")
        && frame.getMethodName().startsWith("sleep");
  }
}
