package io.queuelock.agent.internal;

import java.lang.instrument.Instrumentation;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;

/** Finds the classes that an AOT cache has loaded before any transformer could see them. */
final class CachedClasses {
  private static final int FIRST_JDK_WITH_AOT_CACHE = 24;

  private CachedClasses() {}

  /** Returns, in order, the names of those that the options ask to rewrite. */
  static List<String> loadedBeforeTheAgent(
      Instrumentation instrumentation, Predicate<Class<?>> wanted) {
    if (Runtime.version().feature() < FIRST_JDK_WITH_AOT_CACHE) {
      return List.of();
    }
    ClassLoader system = ClassLoader.getSystemClassLoader();
    List<String> names = new ArrayList<>();
    for (Class<?> type : instrumentation.getInitiatedClasses(system)) {
      if (type.getClassLoader() == system && !type.isArray() && wanted.test(type)) {
        names.add(type.getName());
      }
    }
    Collections.sort(names);
    // Without a cache, they are those of an earlier agent.
    return names.isEmpty() || mayUseCache() ? names : List.of();
  }

  private static boolean mayUseCache() {
    if (!System.getProperty("java.vm.info", "").contains("sharing")) {
      return false;
    }
    if (ModuleLayer.boot().findModule("java.management").isEmpty()) {
      return true;
    }
    for (String flag : ManagementFactory.getRuntimeMXBean().getInputArguments()) {
      if (flag.startsWith("-XX:AOTCache=") || flag.startsWith("-XX:SharedArchiveFile=")) {
        return true;
      }
    }
    return false;
  }
}
