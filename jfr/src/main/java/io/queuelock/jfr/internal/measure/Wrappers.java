package io.queuelock.jfr.internal.measure;

import io.queuelock.common.internal.recording.CodeNames;
import java.lang.StackWalker.StackFrame;
import java.util.Iterator;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The classes that unlock on their caller's behalf, such as Jetty's {@code AutoLock}. All their
 * locks are made at one site, so the class that uses each one is looked up on the stack.
 */
public final class Wrappers implements Function<Stream<StackFrame>, Optional<String>> {
  private static final int MOST_CLASSES = 4096;

  /**
   * Newer JDKs make a walk's frames through a method handle, for which they generate a class at its
   * 128th call. On a nearly full stack that would break the JDK's class generator for good. A walk
   * makes several frames.
   */
  private static final int WARM_UP_WALKS = 32;

  private static final StackWalker WALKER = StackWalker.getInstance();

  private final Set<String> classes = ConcurrentHashMap.newKeySet();

  public void add(String className) {
    if (classes.size() < MOST_CLASSES) {
      classes.add(className);
    }
  }

  /** Walks the stack, so that no class is first needed by a thread that holds or awaits a lock. */
  public void warmUp() {
    for (int walk = 0; walk < WARM_UP_WALKS; walk++) {
      WALKER.walk(this);
    }
    CodeNames.siteOf(new StackTraceElement("", "", null, 1));
  }

  /**
   * Returns the class for which the calling thread is using a lock from this site. It is null
   * unless the site's class is only a wrapper or a factory.
   */
  public @Nullable String userOf(String site) {
    // A static initializer's site makes one lock, so there is nothing to tell apart.
    String user = site.contains(".<clinit>") ? null : WALKER.walk(this).orElse(null);
    String maker = site.substring(0, Math.max(0, site.lastIndexOf('.')));
    return user == null || CodeNames.isWithin(user, maker) ? null : user;
  }

  /** Finds the application's first class that is outside every wrapper. */
  @Override
  public Optional<String> apply(Stream<StackFrame> stack) {
    for (Iterator<StackFrame> frames = stack.iterator(); frames.hasNext(); ) {
      String name = frames.next().getClassName();
      if (CodeNames.isApplication(name) && !isWrapper(name)) {
        return Optional.of(name);
      }
    }
    return Optional.empty();
  }

  private boolean isWrapper(String className) {
    int nested = className.lastIndexOf('$');
    return classes.contains(className)
        || (nested > 0 && classes.contains(className.substring(0, nested)));
  }
}
