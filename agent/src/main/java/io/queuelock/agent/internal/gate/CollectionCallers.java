package io.queuelock.agent.internal.gate;

import io.queuelock.common.internal.recording.CodeNames;
import java.util.Iterator;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Names a site in one of the JDK's synchronized collections by the application's calling frame. A
 * collection that the JDK keeps for itself has no such caller, and so never gets a queue.
 */
public final class CollectionCallers implements Function<Stream<StackWalker.StackFrame>, String> {
  /** Hidden frames count, since a method reference is one. */
  private final StackWalker walker =
      StackWalker.getInstance(
          Set.of(StackWalker.Option.RETAIN_CLASS_REFERENCE, StackWalker.Option.SHOW_HIDDEN_FRAMES));

  private final Predicate<Class<?>> applicationClasses;
  private final Consumer<String> named;

  /** {@code named} hears of each site that a collection goes by. */
  public CollectionCallers(Predicate<Class<?>> applicationClasses, Consumer<String> named) {
    this.applicationClasses = applicationClasses;
    this.named = named;
  }

  @SuppressWarnings("ReferenceEquality") // Sites are constants, and this must be quick.
  static boolean isUnnamed(String site) {
    return site == CodeNames.IN_COLLECTIONS;
  }

  /** The views of a {@code Hashtable} or {@code Vector} lock that, and are left alone with it. */
  static boolean isCollection(Object monitor) {
    return monitor.getClass().getName().startsWith(CodeNames.SYNCHRONIZED_COLLECTION);
  }

  /** Walks once, so that no class is first needed inside a collection. */
  public void warmUp() {
    walker.walk(this);
    CodeNames.siteOf(new StackTraceElement("", "", null, 1));
  }

  /** Returns the calling thread's site, or else {@code otherwise}. */
  String siteOr(String otherwise) {
    String site = walker.walk(this);
    return isUnnamed(site) ? otherwise : site;
  }

  /** Returns the site that a gate goes by, and looks for one if it has none yet. */
  String siteOf(Gate gate) {
    if (isUnnamed(gate.site()) && gate.takeTurnToName()) {
      String site = walker.walk(this);
      if (!isUnnamed(site)) {
        gate.name(site);
        named.accept(site);
      }
    }
    return gate.site();
  }

  @Override
  public String apply(Stream<StackWalker.StackFrame> stack) {
    boolean calledByApplication = false;
    for (Iterator<StackWalker.StackFrame> frames = stack.iterator(); frames.hasNext(); ) {
      StackWalker.StackFrame frame = frames.next();
      String name = frame.getClassName();
      if (applicationClasses.test(frame.getDeclaringClass())) {
        // A hidden class has no name to go by.
        if (!frame.getDeclaringClass().isHidden()) {
          return CodeNames.siteOf(frame.toStackTraceElement());
        }
        calledByApplication = true;
      } else if (!calledByApplication
          && !CodeNames.isAgent(name)
          && !name.startsWith("java.util.Collections$")) {
        break;
      }
    }
    return CodeNames.IN_COLLECTIONS;
  }
}
