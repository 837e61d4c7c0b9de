package io.queuelock.locks.support;

import static java.util.concurrent.TimeUnit.SECONDS;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.lang.reflect.Method;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;

/** Runs each test in a thread of its own, and fails it with a thread dump if it hangs. */
public final class TimeLimit implements InvocationInterceptor {
  private static final long LIMIT_SECONDS = 20;

  @Override
  public void interceptTestMethod(
      Invocation<Void> test, ReflectiveInvocationContext<Method> method, ExtensionContext context)
      throws Throwable {
    runWithinLimit(test, context);
  }

  @Override
  public void interceptTestTemplateMethod(
      Invocation<Void> test, ReflectiveInvocationContext<Method> method, ExtensionContext context)
      throws Throwable {
    runWithinLimit(test, context);
  }

  private static void runWithinLimit(Invocation<Void> test, ExtensionContext context)
      throws Throwable {
    Actor runner = Actor.start(test::proceed);
    runner.thread().join(SECONDS.toMillis(LIMIT_SECONDS));
    if (runner.thread().isAlive()) {
      String dump = threadDump();
      runner.interrupt();
      throw new AssertionError(
          context.getDisplayName() + " hung for " + LIMIT_SECONDS + " s\n" + dump);
    }
    runner.join();
  }

  private static String threadDump() {
    StringBuilder dump = new StringBuilder();
    for (ThreadInfo thread : ManagementFactory.getThreadMXBean().dumpAllThreads(false, false)) {
      dump.append(
          String.format(
              "%n%s %s on %s, owned by %s%n",
              thread.getThreadName(),
              thread.getThreadState(),
              thread.getLockName(),
              thread.getLockOwnerName()));
      for (StackTraceElement frame : thread.getStackTrace()) {
        dump.append("    ").append(frame).append('\n');
      }
    }
    return dump.toString();
  }
}
