package io.queuelock.agent.internal.jdk;

import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.security.ProtectionDomain;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import net.bytebuddy.utility.OpenedClassReader;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * A change to the method bodies of one JDK class. It stays registered, so that it survives another
 * agent's retransformation of that class.
 */
public abstract class JdkPatch implements ClassFileTransformer {
  private final Class<?> target;

  /** Why the patch is not in place. The JVM swallows what a transformer throws. */
  private volatile @Nullable String failure = "the class was not offered for rewriting";

  /** The JVM offers a class for redefinition to one thread at a time. */
  private int patchedPlaces;

  JdkPatch(Class<?> target) {
    this.target = target;
  }

  /** Returns a visitor that changes this method, or {@code next} to leave it as it is. */
  abstract MethodVisitor patch(int access, String name, String type, MethodVisitor next);

  /** How many places the patch must change. Any other number shows a JDK of an unknown shape. */
  int places() {
    return 1;
  }

  /** A visitor calls this for each place that it changes. */
  final void patchedPlace() {
    patchedPlaces++;
  }

  /** Applies the patches in one pause of the JVM. Ask each for its {@link #failure} afterwards. */
  public static void apply(Instrumentation instrumentation, List<JdkPatch> patches) {
    Set<Class<?>> targets = new HashSet<>();
    for (JdkPatch patch : patches) {
      instrumentation.addTransformer(patch, true);
      targets.add(patch.target);
    }
    try {
      instrumentation.retransformClasses(targets.toArray(new Class<?>[0]));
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
      ClassWriter writer = new ClassWriter(reader, ClassWriter.COMPUTE_MAXS);
      patchedPlaces = 0;
      reader.accept(new EachMethod(writer), 0);
      if (patchedPlaces != places()) {
        throw new IllegalStateException(target.getName() + " is of an unknown shape");
      }
      byte[] patched = writer.toByteArray();
      failure = null;
      return patched;
    } catch (RuntimeException unexpected) {
      failure = unexpected.toString();
      return null;
    }
  }

  private final class EachMethod extends ClassVisitor {

    EachMethod(ClassVisitor next) {
      super(Opcodes.ASM9, next);
    }

    @Override
    public MethodVisitor visitMethod(
        int access,
        String name,
        String type,
        @Nullable String signature,
        String @Nullable [] thrown) {
      MethodVisitor next = super.visitMethod(access, name, type, signature, thrown);
      return patch(access, name, type, next);
    }
  }
}
