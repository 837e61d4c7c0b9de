package io.queuelock.agent.internal.jdk;

import io.queuelock.agent.internal.bridge.QueueLockHooks;
import io.queuelock.agent.internal.bridge.QueueLockThreadList;
import io.queuelock.agent.internal.bridge.QueueLockThreadViews;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Type;

/** The patches that keep the agent's work at monitors out of what the JDK shows a program. */
public final class MonitorPatches {
  private static final String THREAD = "Ljava/lang/Thread;";
  private static final String STATE = "Ljava/lang/Thread$State;";
  private static final Class<?> VIEWS = QueueLockThreadViews.class;

  private MonitorPatches() {}

  /** Without these, a synchronized method may not lose its flag. */
  public static List<JdkPatch> forMethods() {
    String transformed = "([BLjava/lang/Class;[B)[B";
    return List.of(
        new ReflectionPatch(),
        new ResultPatch(
            jdkClass("sun.instrument.InstrumentationImpl"),
            "transform(",
            QueueLockHooks.class,
            "transformed",
            transformed,
            4,
            6));
  }

  /** These show a thread in a monitor's queue as blocked on the monitor. */
  public static List<JdkPatch> forQueues() {
    List<JdkPatch> patches = new ArrayList<>();
    patches.add(
        new ResultPatch(
            Thread.class, "getState(", VIEWS, "stateOf", "(" + STATE + THREAD + ")" + STATE, 0));
    patches.add(interruptFlagOf(Thread.class));
    if (Runtime.version().feature() >= 21) {
      patches.add(interruptFlagOf(jdkClass("java.lang.VirtualThread")));
    }
    if (ModuleLayer.boot().findModule("java.management").isPresent()) {
      patches.add(
          new ResultPatch(
              jdkClass("java.lang.management.ThreadInfo"),
              "initialize(",
              VIEWS,
              "described",
              "(Ljava/lang/Object;Ljava/lang/Object;)V",
              0,
              3));
      for (String method :
          List.of("getThreadInfo([JI)", "getThreadInfo([JZZI)", "dumpAllThreads(ZZI)")) {
        patches.add(
            new ResultPatch(
                jdkClass("sun.management.ThreadImpl"),
                method,
                VIEWS,
                "describedAll",
                "([Ljava/lang/Object;)V"));
      }
    }
    return patches;
  }

  /**
   * Before JDK 19 a {@code ThreadInfo} calls {@code getId} on its thread and on its lock's owner,
   * and an application may override that. The agent's own threads must get the real ids, and run
   * none of the application's code.
   */
  public static List<JdkPatch> forThreadIds() {
    if (Runtime.version().feature() >= 19
        || ModuleLayer.boot().findModule("java.management").isEmpty()) {
      return List.of();
    }
    String hooks = Type.getInternalName(QueueLockThreadList.class);
    Map<String, String> calls = Map.of("initialize>getId", "idInThreadInfo");
    return List.of(
        new CallPatch(jdkClass("java.lang.management.ThreadInfo"), hooks, Thread.class, calls, 2));
  }

  private static JdkPatch interruptFlagOf(Class<?> threads) {
    return new ResultPatch(
        threads, "isInterrupted()", VIEWS, "isInterrupted", "(Z" + THREAD + ")Z", 0);
  }

  private static Class<?> jdkClass(String name) {
    try {
      return Class.forName(name, false, null);
    } catch (ClassNotFoundException absent) {
      throw new UnsupportedOperationException("it lacks the class " + name, absent);
    }
  }
}
