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

  JdkPatch(Class<?> target) {
    this.target = target;
  }

  /**
   * Returns a visitor that changes this method, or {@code next} to leave it as it is. Either throws
   * if the class is not of the expected shape.
   */
  abstract MethodVisitor patch(int access, String name, String type, MethodVisitor next);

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
      reader.accept(new EachMethod(writer), 0);
      byte[] patched = writer.toByteArray();
      failure = null;
      return patched;
    } catch (RuntimeException unexpected) {
      failure = unexpected.toString();
      return null;
    }
  }

  private final class EachMethod extends ClassVisitor {
    private boolean anyPatched;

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
      MethodVisitor patched = patch(access, name, type, next);
      anyPatched |= patched != next;
      return patched;
    }

    @Override
    public void visitEnd() {
      if (!anyPatched) {
        throw new IllegalStateException(target.getName() + " lacks the methods to be patched");
      }
      super.visitEnd();
    }
  }
}
