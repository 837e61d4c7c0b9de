package io.queuelock.agent.internal.rewrite;

import io.queuelock.common.internal.recording.CodeNames;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.slf4j.Logger;

/**
 * Rewrites the {@code synchronized} blocks of a class that was loaded before the agent was
 * attached. Rewriting every class would stall the service, so it waits until threads are seen
 * blocked in one.
 */
public final class LoadedClasses implements Consumer<String> {
  /** Generated classes have names without end. */
  private static final int MOST_NAMES = 1000;

  private final Instrumentation instrumentation;
  private final Predicate<Class<?>> applicationClasses;
  private final RewrittenClasses rewritten;
  private final SkipWarnings warnings;

  /** Only the tuner's thread uses it. */
  private final Set<String> tried = new HashSet<>();

  public LoadedClasses(
      Instrumentation instrumentation,
      Predicate<Class<?>> applicationClasses,
      RewrittenClasses rewritten,
      Logger log) {
    this.instrumentation = instrumentation;
    this.applicationClasses = applicationClasses;
    this.rewritten = rewritten;
    warnings = new SkipWarnings(log);
  }

  /** Takes the name of a class in which threads are blocked. A stack does not tell its loader. */
  @Override
  public void accept(String className) {
    if (!CodeNames.isApplication(className)
        || tried.size() == MOST_NAMES
        || !tried.add(className)) {
      return;
    }
    for (Class<?> type : instrumentation.getAllLoadedClasses()) {
      if (type.getName().equals(className)
          && applicationClasses.test(type)
          && !rewritten.knows(type.getClassLoader(), className)) {
        try {
          instrumentation.retransformClasses(type);
        } catch (UnmodifiableClassException
            | RuntimeException
            | LinkageError
            | InternalError refused) {
          warnings.classSkipped(className, refused);
        }
      }
    }
  }
}
