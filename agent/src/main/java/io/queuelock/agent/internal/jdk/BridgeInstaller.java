package io.queuelock.agent.internal.jdk;

import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.lang.instrument.Instrumentation;
import java.lang.invoke.MethodHandles;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * Defines the bridge classes in {@code java.base}. It names them only as text, because a reference
 * that is resolved too early fails for good.
 *
 * <p>The boot class path is left alone: adding to it turns off class data sharing, and ties the
 * agent to its file name.
 */
public final class BridgeInstaller {
  private static final String PACKAGE = "java.util.concurrent.locks";

  /** Rewritten code names only this class, and even the strictest loader admits its package. */
  private static final String HOOKS = "java.lang.QueueLockHooks";

  private static final List<String> CLASSES =
      List.of(
          "QueueLockRuntime",
          "QueueLockBlockedOnMonitor",
          "QueueLockThreadViews",
          "QueueLockSlowPath",
          "QueueLockSyncHooks",
          "QueueLockSync",
          "QueueLockHeaders",
          "QueueLockSwitches",
          "QueueLockThreads",
          "QueueLockThreadList",
          "QueueLockEvents",
          "QueueLockFields",
          "QueueLockReadWrite");

  private BridgeInstaller() {}

  /** Tells whether this agent, or another copy of it, has started in this JVM. */
  public static boolean isInstalled() {
    try {
      Class.forName(PACKAGE + "." + CLASSES.get(0), false, null);
      return true;
    } catch (ClassNotFoundException absent) {
      return false;
    }
  }

  public static void install(Instrumentation instrumentation)
      throws IOException, URISyntaxException, ReflectiveOperationException {
    try (ZipFile jar = new ZipFile(ownJar())) {
      MethodHandles.Lookup outside = openPackages(instrumentation, jar);
      MethodHandles.Lookup lookup = MethodHandles.privateLookupIn(ReentrantLock.class, outside);
      for (String name : CLASSES) {
        lookup.defineClass(read(jar, PACKAGE + "." + name));
      }
      MethodHandles.privateLookupIn(Object.class, outside).defineClass(read(jar, HOOKS));
    }
  }

  /**
   * JBoss Modules gives a jar's location as {@code jar:file:NAME!/}, and the JDK as {@code
   * file:NAME}.
   */
  private static File ownJar() throws URISyntaxException {
    URL location = BridgeInstaller.class.getProtectionDomain().getCodeSource().getLocation();
    return new File(new URI(location.toString().replaceFirst("^jar:(.*)!/$", "$1")));
  }

  /** The agent shares its module with the application, so the packages are opened to another. */
  private static MethodHandles.Lookup openPackages(Instrumentation instrumentation, ZipFile jar)
      throws IOException, ReflectiveOperationException {
    Class<?> source =
        new PrivateLoader()
            .define(read(jar, BridgeInstaller.class.getPackageName() + ".LookupSource"));
    Map<String, Set<Module>> opens =
        Map.of(PACKAGE, Set.of(source.getModule()), "java.lang", Set.of(source.getModule()));
    instrumentation.redefineModule(
        Object.class.getModule(), Set.of(), Map.of(), opens, Set.of(), Map.of());
    return (MethodHandles.Lookup) ((Supplier<?>) source.getConstructor().newInstance()).get();
  }

  private static byte[] read(ZipFile jar, String className) throws IOException {
    ZipEntry entry = jar.getEntry(className.replace('.', '/') + ".class");
    if (entry == null) {
      throw new FileNotFoundException(jar.getName() + " lacks the class " + className);
    }
    try (InputStream in = jar.getInputStream(entry)) {
      return in.readAllBytes();
    }
  }

  private static final class PrivateLoader extends ClassLoader {
    PrivateLoader() {
      super("queuelock", null);
    }

    Class<?> define(byte[] bytes) {
      return defineClass(null, bytes, 0, bytes.length);
    }
  }
}
