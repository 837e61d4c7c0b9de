package io.queuelock.agent.internal.rewrite;

import io.queuelock.agent.internal.bridge.QueueLockHooks;
import io.queuelock.fixtures.rewrite.Blocks;
import io.queuelock.jfr.internal.measure.Wrappers;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.objectweb.asm.Type;

/**
 * A throwaway loader that rewrites what it defines, with hooks and a runtime of its own. Every site
 * is on.
 */
final class Sandbox extends ClassLoader {
  static final RewriteScope EVERYTHING = new RewriteScope(name -> true, true, true, true);

  /** The calls that one uncontended block makes. */
  static final List<String> ONE_BLOCK = List.of("enter", "entered held", "exit held");

  /** The same where no handler can cover the last call, as when the body throws. */
  static final List<String> ONE_BLOCK_LEFT_FIRST = List.of("enter", "entered held", "exit");

  final List<String> calls = new ArrayList<>();
  final List<String> sites = new ArrayList<>();
  final RecordingLogger log = new RecordingLogger();
  final RewrittenClasses rewritten = new RewrittenClasses();
  final RewriteCounts counts = new RewriteCounts();
  final LockTransformer transformer;

  private String failingHook = "";

  Sandbox() {
    this(EVERYTHING);
  }

  Sandbox(RewriteScope scope) {
    super(Sandbox.class.getClassLoader());
    transformer = new LockTransformer(scope, rewritten, new Wrappers(), counts, log);
    Consumer<String> afterCall = this::failIfDue;
    try {
      loadClass(RecordingRuntime.class.getName())
          .getConstructors()[0]
          .newInstance(calls, sites, afterCall);
    } catch (ReflectiveOperationException e) {
      throw new AssertionError(e);
    }
  }

  /** Makes the next call of a hook throw, as it would with no stack left for the call itself. */
  void failOnce(String hook) {
    failingHook = hook;
  }

  private void failIfDue(String hook) {
    if (hook.equals(failingHook)) {
      failingHook = "";
      throw new UnsupportedOperationException(hook);
    }
  }

  Class<?> load(Class<?> fixture) throws ClassNotFoundException {
    return loadClass(fixture.getName());
  }

  Class<?> define(byte[] original) {
    byte[] rewritten = transform(original, null);
    return defineUnchanged(rewritten == null ? original : rewritten);
  }

  Class<?> defineUnchanged(byte[] bytes) {
    return defineClass(null, bytes, 0, bytes.length);
  }

  byte[] transform(byte[] bytes, Class<?> redefined) {
    String name = redefined == null ? null : Type.getInternalName(redefined);
    return transformer.transform(getUnnamedModule(), this, name, redefined, null, bytes);
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    boolean own =
        name.startsWith(Blocks.class.getPackageName())
            || name.startsWith(QueueLockHooks.class.getPackageName())
            || name.startsWith(RecordingRuntime.class.getName());
    return own && findLoadedClass(name) == null
        ? define(bytesOf(name))
        : super.loadClass(name, resolve);
  }

  static byte[] bytesOf(String className) {
    try (InputStream in =
        Sandbox.class.getResourceAsStream("/" + className.replace('.', '/') + ".class")) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Method method(Class<?> type, String name) {
    return Arrays.stream(type.getDeclaredMethods())
        .filter(m -> m.getName().equals(name))
        .findFirst()
        .orElseThrow();
  }

  /** Calls a method, on a new instance unless it is static, and throws what it throws. */
  static Object call(Class<?> type, String name, Object... arguments) throws Throwable {
    Method method = method(type, name);
    Object receiver =
        Modifier.isStatic(method.getModifiers()) ? null : type.getConstructor().newInstance();
    try {
      return method.invoke(receiver, arguments);
    } catch (InvocationTargetException e) {
      throw e.getCause();
    }
  }
}
