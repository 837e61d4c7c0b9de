package io.queuelock.agent.internal.rewrite;

import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Predicate;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.TypePath;
import org.objectweb.asm.TypeReference;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LocalVariableNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.ParameterNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;

/** A class that exercises the main kinds of rewrite. It is transformed, and never defined. */
final class WarmUpSample implements Predicate<String> {
  static final String NAME = "QueuelockWarmUp";

  /** Accepts the sample alone. */
  @Override
  public boolean test(String className) {
    return className.equals(NAME);
  }

  /** Generating the class is quicker than opening the agent's jar to read one. */
  static byte[] bytes() {
    ClassWriter writer = new ClassWriter(0);
    writer.visit(Opcodes.V17, Opcodes.ACC_SUPER, NAME, null, "java/lang/Object", null);
    MethodVisitor code =
        writer.visitMethod(Opcodes.ACC_STATIC | Opcodes.ACC_SYNCHRONIZED, "run", "()V", null, null);
    Label start = new Label();
    code.visitCode();
    code.visitLabel(start);
    code.visitLineNumber(1, start);
    code.visitFrame(Opcodes.F_SAME, 0, null, 0, null);
    code.visitTypeInsn(Opcodes.NEW, Hooks.LOCK);
    code.visitInsn(Opcodes.DUP);
    code.visitMethodInsn(Opcodes.INVOKESPECIAL, Hooks.LOCK, "<init>", "()V", false);
    code.visitInsn(Opcodes.LCONST_1);
    code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, "java/lang/Object", "wait", "(J)V", false);
    code.visitInsn(Opcodes.ICONST_0);
    code.visitJumpInsn(Opcodes.IFNE, start);
    code.visitInsn(Opcodes.RETURN);
    code.visitMaxs(3, 0);
    code.visitEnd();
    writer.visitEnd();
    return writer.toByteArray();
  }

  /**
   * Loads common classes that the sample does not lead to. A contended {@code ConcurrentHashMap},
   * such as a class loader's, needs {@code ThreadLocalRandom}; first needing it in the middle of a
   * transformation can leave it unresolvable for good.
   */
  static Class<?>[] loadRemainingClasses() {
    return new Class<?>[] {
      ThreadLocalRandom.class,
      MethodNotRewritable.class,
      FieldInsnNode.class,
      IincInsnNode.class,
      IntInsnNode.class,
      InvokeDynamicInsnNode.class,
      LocalVariableNode.class,
      LookupSwitchInsnNode.class,
      TableSwitchInsnNode.class,
      ParameterNode.class,
      Handle.class,
      Opcodes.class,
      TypePath.class,
      TypeReference.class
    };
  }
}
