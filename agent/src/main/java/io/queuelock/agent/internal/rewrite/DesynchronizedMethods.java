package io.queuelock.agent.internal.rewrite;

import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/**
 * Remembers which methods lost their {@code synchronized} flag. The default serial UID hashes that
 * flag, and a redefinition may not change it.
 *
 * <p>Thread-safe. Loaders are held weakly and compared by identity, so none of their code runs.
 */
public final class DesynchronizedMethods {
  private final ReferenceQueue<ClassLoader> collected = new ReferenceQueue<>();
  private final Map<LoaderKey, Map<String, Set<String>>> classesByLoader = new HashMap<>();

  /** Returns the modifiers that the member was compiled with. */
  public int declaredModifiers(Member member) {
    if (member instanceof Method method) {
      Class<?> owner = method.getDeclaringClass();
      Set<String> methods = of(owner.getClassLoader(), owner.getName());
      if (!methods.isEmpty()
          && methods.contains(method.getName() + Type.getMethodDescriptor(method))) {
        return method.getModifiers() | Modifier.SYNCHRONIZED;
      }
    }
    return member.getModifiers();
  }

  /** Returns the name and descriptor of each method of the class that lost its flag. */
  synchronized Set<String> of(@Nullable ClassLoader loader, String className) {
    forgetCollectedLoaders();
    Map<String, Set<String>> classes =
        loader == null ? null : classesByLoader.get(new LoaderKey(loader, null));
    return classes == null ? Set.of() : classes.getOrDefault(className, Set.of());
  }

  synchronized void remember(ClassLoader loader, String className, Set<String> methods) {
    forgetCollectedLoaders();
    Map<String, Set<String>> classes = classesByLoader.get(new LoaderKey(loader, null));
    if (classes == null) {
      classes = new HashMap<>();
      classesByLoader.put(new LoaderKey(loader, collected), classes);
    }
    classes.put(className, Set.copyOf(methods));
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
