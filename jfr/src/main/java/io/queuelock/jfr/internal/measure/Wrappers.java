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
 * The methods that unlock on their caller's behalf, such as Jetty's {@code AutoLock.close}. Their
 * own names would say nothing of who uses a lock, so their callers are looked up on the stack.
 */
public final class Wrappers {

  private static final int MAX_METHODS = 4096;
  private static final StackWalker WALKER = StackWalker.getInstance();

  private final Set<String> methods = ConcurrentHashMap.newKeySet();
  private final Set<String> classes = ConcurrentHashMap.newKeySet();
  private final FirstFrame outsideClasses = new FirstFrame(true);
  private final FirstFrame outsideMethods = new FirstFrame(false);

  public Wrappers() {
    methods.add(CodeNames.IN_COLLECTIONS);
  }

  public void add(String className, String method) {
    if (methods.size() < MAX_METHODS) {
      methods.add(className.concat(".").concat(method));
      classes.add(className);
    }
  }

  /** Walks once, so that no class is first needed by a thread that holds or awaits a lock. */
  public void warmUp() {
    WALKER.walk(outsideClasses);
    CodeNames.siteOf(new StackTraceElement("", "", null, 1));
  }

  /**
   * Names a lock that was allocated at {@code site}, and that the calling thread is using. If the
   * allocating class is only a wrapper or a factory, the name ends with the class that uses it.
   */
  public String nameOfLock(String site) {
    // A static initializer's site makes one lock, so there is nothing to tell apart.
    StackTraceElement frame = site.contains(".<clinit>") ? null : walk(outsideClasses);
    if (frame == null) {
      return site;
    }
    String maker = site.substring(0, Math.max(0, site.lastIndexOf('.')));
    String user = frame.getClassName();
    return CodeNames.isWithin(user, maker) ? site : site + CodeNames.USER_MARK + user;
  }

  /** Returns {@code site} itself, unless that is in a wrapper: then the wrapper's caller. */
  public String holderAt(String site) {
    try {
      return methods.contains(CodeNames.methodOf(site)) ? callerOr(site) : site;
    } catch (VirtualMachineError exhausted) {
      return site;
    }
  }

  /** Returns the application's first frame that is in no wrapper, or else {@code site}. */
  String callerOr(String site) {
    try {
      StackTraceElement frame = walk(outsideMethods);
      return frame == null ? site : CodeNames.siteOf(frame);
    } catch (VirtualMachineError exhausted) {
      return site;
    }
  }

  private static @Nullable StackTraceElement walk(FirstFrame wanted) {
    return WALKER.walk(wanted).orElse(null);
  }

  /** Finds the application's first frame that is outside every wrapper. */
  private final class FirstFrame
      implements Function<Stream<StackFrame>, Optional<StackTraceElement>> {
    private final boolean skipsWholeClasses;

    FirstFrame(boolean skipsWholeClasses) {
      this.skipsWholeClasses = skipsWholeClasses;
    }

    @Override
    public Optional<StackTraceElement> apply(Stream<StackFrame> stack) {
      for (Iterator<StackFrame> frames = stack.iterator(); frames.hasNext(); ) {
        StackFrame frame = frames.next();
        if (CodeNames.isApplication(frame.getClassName()) && !isSkipped(frame)) {
          return Optional.of(frame.toStackTraceElement());
        }
      }
      return Optional.empty();
    }

    private boolean isSkipped(StackFrame frame) {
      String name = frame.getClassName();
      if (!skipsWholeClasses) {
        return methods.contains(name.concat(".").concat(frame.getMethodName()));
      }
      int nested = name.lastIndexOf('$');
      return classes.contains(name) || (nested > 0 && classes.contains(name.substring(0, nested)));
    }
  }
}
