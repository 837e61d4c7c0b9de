package io.queuelock.agent.internal.rewrite;

import io.queuelock.agent.internal.bridge.QueueLockFields;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/**
 * Remembers what was done to each class, for as long as its loader lives.
 *
 * <p>Thread-safe. Loaders are held weakly and compared by identity, so none of their code runs.
 */
public final class RewrittenClasses {
  /**
   * What was done to one class.
   *
   * @param withoutFlag the methods that lost their {@code synchronized} flag. Reflection must still
   *     show that flag, and a redefinition may not change it.
   * @param sites each with the field of its lock, or an empty text. They are interned, and kept so.
   *     The JVM then loads them as constants without allocating, so a full heap does not throw just
   *     before a monitor is entered.
   */
  private record Notes(Set<String> withoutFlag, Map<String, String> sites) {}

  private final ReferenceQueue<ClassLoader> collected = new ReferenceQueue<>();
  private final Map<LoaderKey, Map<String, Notes>> classesByLoader = new HashMap<>();

  /** Returns those of one class's methods that were compiled with the flag, and have lost it. */
  public List<Method> withoutFlag(ClassLoader loader, Method[] declared) {
    Set<String> keys =
        declared.length == 0 ? Set.of() : of(loader, declared[0].getDeclaringClass().getName());
    List<Method> found = new ArrayList<>();
    for (Method method : declared) {
      if (!keys.isEmpty() && keys.contains(method.getName() + Type.getMethodDescriptor(method))) {
        found.add(method);
      }
    }
    return found;
  }

  /**
   * Takes what another agent has made of a loaded class. One that runs after ours, and writes a
   * method from what reflection shows, puts back a flag that the class has lost. The JVM would
   * refuse that.
   */
  public byte[] keepFlagsOff(byte[] result, Class<?> redefined, byte[] input) {
    Set<String> withoutFlag = of(QueueLockFields.loaderOf(redefined), redefined.getName());
    if (withoutFlag.isEmpty()
        || !ClassRewriter.hasFlag(result, withoutFlag)
        || ClassRewriter.hasFlag(input, withoutFlag)) {
      return result;
    }
    RewriteScope nothing = new RewriteScope(new WarmUpSample(), false, false, false);
    return Objects.requireNonNullElse(
        new ClassRewriter(result, nothing, withoutFlag).keepMonitorsOnly(), result);
  }

  /** Returns the name and descriptor of each method of the class that lost its flag. */
  Set<String> of(@Nullable ClassLoader loader, String className) {
    Notes notes = notesOf(loader, className);
    return notes == null ? Set.of() : notes.withoutFlag;
  }

  boolean knows(@Nullable ClassLoader loader, String className) {
    return notesOf(loader, className) != null;
  }

  private synchronized @Nullable Notes notesOf(@Nullable ClassLoader loader, String className) {
    forgetCollectedLoaders();
    Map<String, Notes> classes =
        loader == null ? null : classesByLoader.get(new LoaderKey(loader, null));
    return classes == null ? null : classes.get(className);
  }

  /** Loads what reflection's hook needs, which would otherwise be loaded inside reflection. */
  public void warmUp() {
    withoutFlag(ClassLoader.getSystemClassLoader(), LoaderKey.class.getDeclaredMethods());
    Type.getMethodDescriptor(Type.VOID_TYPE);
  }

  synchronized void remember(
      ClassLoader loader, String className, Set<String> withoutFlag, Map<String, String> sites) {
    forgetCollectedLoaders();
    Map<String, Notes> classes = classesByLoader.get(new LoaderKey(loader, null));
    if (classes == null) {
      classes = new HashMap<>();
      classesByLoader.put(new LoaderKey(loader, collected), classes);
    }
    classes.put(className, new Notes(Set.copyOf(withoutFlag), Map.copyOf(sites)));
  }

  /** Returns every site in the classes that may still be loaded. */
  public synchronized List<String> sites() {
    forgetCollectedLoaders();
    List<String> sites = new ArrayList<>();
    for (Map<String, Notes> classes : classesByLoader.values()) {
      for (Notes notes : classes.values()) {
        sites.addAll(notes.sites.keySet());
      }
    }
    return sites;
  }

  public synchronized @Nullable String fieldAt(String site) {
    String className = site.substring(0, Math.max(0, site.lastIndexOf('.')));
    for (Map<String, Notes> classes : classesByLoader.values()) {
      Notes notes = classes.get(className);
      String field = notes == null ? "" : notes.sites.getOrDefault(site, "");
      if (!field.isEmpty()) {
        return field;
      }
    }
    return null;
  }

  private void forgetCollectedLoaders() {
    for (Reference<?> key = collected.poll(); key != null; key = collected.poll()) {
      classesByLoader.remove(key);
    }
  }

  /** Once cleared, a key equals only itself. */
  private static final class LoaderKey extends WeakReference<ClassLoader> {
    private final int hash;

    LoaderKey(ClassLoader loader, @Nullable ReferenceQueue<ClassLoader> queue) {
      super(loader, queue);
      hash = System.identityHashCode(loader);
    }

    @Override
    public int hashCode() {
      return hash;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      if (this == other) {
        return true;
      }
      ClassLoader loader = get();
      return loader != null && other instanceof LoaderKey key && key.refersTo(loader);
    }
  }
}
