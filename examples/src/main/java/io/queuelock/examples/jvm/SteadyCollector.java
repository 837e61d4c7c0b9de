package io.queuelock.examples.jvm;

import java.util.List;

/**
 * The collector for measuring locks, the JDK's and ours alike.
 *
 * <p>Under G1, storing a lock's owner costs a fence or not by the chance of where objects lie, so a
 * figure would come in two speeds. The parallel collector has no such fence, and conditional
 * marking keeps unrelated locks from contending on its card table. Its small heap is touched in
 * advance, as a long-running service's has been, so that no figure includes first page faults.
 */
public final class SteadyCollector {
  public static final List<String> FLAGS =
      List.of(
          "-XX:+UseParallelGC",
          "-XX:+UseCondCardMark",
          "-Xms192m",
          "-Xmn64m",
          "-XX:+AlwaysPreTouch");

  private SteadyCollector() {}
}
