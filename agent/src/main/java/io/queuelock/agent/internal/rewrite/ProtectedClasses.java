package io.queuelock.agent.internal.rewrite;

import java.security.CodeSource;
import java.security.ProtectionDomain;
import org.jspecify.annotations.Nullable;

/** The classes that no option can have rewritten: the JDK's and the agent's own. */
final class ProtectedClasses {
  private static final ClassLoader PLATFORM = ClassLoader.getPlatformClassLoader();

  /** Kept apart from the rest of each name, which the build would take for one to relocate. */
  private static final String ROOT = "io/queuelock/";

  private ProtectedClasses() {}

  static boolean contains(Class<?> type) {
    ClassLoader loader = type.getClassLoader();
    if (loader == null || isPlatform(loader) || isProtectedName(type.getName().replace('.', '/'))) {
      return true;
    }
    try {
      // The name is tested first, so that a security manager is asked about few classes.
      return hasJdkName(type.getModule()) && isFromRuntimeImage(type.getProtectionDomain());
    } catch (SecurityException denied) {
      return true;
    }
  }

  static boolean isPlatform(ClassLoader loader) {
    return loader == PLATFORM;
  }

  static boolean isProtectedName(String internalName) {
    if (internalName.startsWith(ROOT)) {
      return internalName.startsWith("agent/", ROOT.length())
          || internalName.startsWith("cli/", ROOT.length())
          || internalName.startsWith("common/", ROOT.length())
          || internalName.startsWith("jfr/", ROOT.length())
          || internalName.startsWith("locks/", ROOT.length());
    }
    // Generated reflection accessors each have a loader of their own.
    return internalName.startsWith("jdk/internal/reflect/");
  }

  /**
   * Recognises modules such as {@code jdk.compiler}, which the application loader defines. Neither
   * sign is enough alone: libraries have names like {@code java.xml.bind}, and jlink puts the
   * application into the runtime image.
   */
  static boolean isJdkModule(@Nullable Module module, @Nullable ProtectionDomain domain) {
    return hasJdkName(module) && isFromRuntimeImage(domain);
  }

  private static boolean hasJdkName(@Nullable Module module) {
    String name = module == null ? null : module.getName();
    return name != null && (name.startsWith("jdk.") || name.startsWith("java."));
  }

  private static boolean isFromRuntimeImage(@Nullable ProtectionDomain domain) {
    CodeSource source = domain == null ? null : domain.getCodeSource();
    return source == null
        || source.getLocation() == null
        || source.getLocation().getProtocol().equals("jrt");
  }
}
