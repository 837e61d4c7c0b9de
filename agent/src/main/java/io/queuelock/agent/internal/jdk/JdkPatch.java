package io.queuelock.agent.internal.jdk;

import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.security.ProtectionDomain;
import java.util.List;
import net.bytebuddy.utility.OpenedClassReader;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;

/**
 * A change to the method bodies of one JDK class. It stays registered, so that it survives another
 * agent's retransformation of that class.
 */
public abstract class JdkPatch implements ClassFileTransformer {
  private final Class<?> target;

  /** Why the patch is not in place. The JVM swallows what a transformer throws. */
  private volatile @Nullable String failure = "the class was not offered for rewriting";

  JdkPatch(Class<?> target) {
    this.target = target;
  }

  /** Returns a visitor that throws if the class is not of the expected shape. */
  abstract ClassVisitor patch(ClassVisitor next);

  /** Applies the patches in one pause of the JVM. Ask each for its {@link #failure} afterwards. */
  public static void apply(Instrumentation instrumentation, List<JdkPatch> patches) {
    Class<?>[] targets = new Class<?>[patches.size()];
    for (int index = 0; index < targets.length; index++) {
      instrumentation.addTransformer(patches.get(index), true);
      targets[index] = patches.get(index).target;
    }
    try {
      instrumentation.retransformClasses(targets);
    } catch (UnmodifiableClassException | RuntimeException | LinkageError refused) {
      for (JdkPatch patch : patches) {
        instrumentation.removeTransformer(patch);
        patch.failure = refused.toString();
      }
    }
  }

  public final @Nullable String failure() {
    return failure;
  }

  @Override
  public final byte @Nullable [] transform(
      @Nullable Module module,
      @Nullable ClassLoader loader,
      @Nullable String name,
      @Nullable Class<?> redefined,
      @Nullable ProtectionDomain domain,
      byte[] bytes) {
    if (redefined != target) {
      return null;
    }
    try {
      ClassReader reader = OpenedClassReader.of(bytes, true);
      ClassWriter writer = new ClassWriter(reader, 0);
      reader.accept(patch(writer), 0);
      byte[] patched = writer.toByteArray();
      failure = null;
      return patched;
    } catch (RuntimeException unexpected) {
      failure = unexpected.toString();
      return null;
    }
  }
}
