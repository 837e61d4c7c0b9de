package io.queuelock.agent.internal.rewrite;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Writes a class with one method, {@code static void run(Object a, Object b)}. */
final class Assembler {
  static final int A = 0;
  static final int B = 1;

  private final ClassWriter writer;
  private final Map<String, Label> labels = new HashMap<>();
  private final MethodVisitor code;

  Assembler(String className, int version, int flags) {
    writer =
        new ClassWriter(
            (version & 0xFFFF) >= Opcodes.V1_6
                ? ClassWriter.COMPUTE_FRAMES
                : ClassWriter.COMPUTE_MAXS);
    writer.visit(version, Opcodes.ACC_PUBLIC, className, null, "java/lang/Object", null);
    code =
        writer.visitMethod(
            Opcodes.ACC_PUBLIC | Opcodes.ACC_STATIC | flags,
            "run",
            "(Ljava/lang/Object;Ljava/lang/Object;)V",
            null,
            null);
    code.visitCode();
  }

  Assembler catchAny(String start, String end, String handler) {
    code.visitTryCatchBlock(label(start), label(end), label(handler), null);
    return this;
  }

  Assembler at(String label) {
    code.visitLabel(label(label));
    return this;
  }

  Assembler op(int... opcodes) {
    Arrays.stream(opcodes).forEach(code::visitInsn);
    return this;
  }

  Assembler nops(int count) {
    return op(new int[count]);
  }

  Assembler local(int opcode, int slot) {
    code.visitVarInsn(opcode, slot);
    return this;
  }

  Assembler jump(int opcode, String label) {
    code.visitJumpInsn(opcode, label(label));
    return this;
  }

  Assembler enter(int slot) {
    return local(Opcodes.ALOAD, slot).op(Opcodes.MONITORENTER);
  }

  Assembler exit(int slot) {
    return local(Opcodes.ALOAD, slot).op(Opcodes.MONITOREXIT);
  }

  /** A call that throws if {@code b} is null. */
  Assembler work() {
    local(Opcodes.ALOAD, B);
    code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, "java/lang/Object", "hashCode", "()I", false);
    return op(Opcodes.POP);
  }

  byte[] bytes() {
    code.visitMaxs(0, 0);
    return writer.toByteArray();
  }

  private Label label(String name) {
    return labels.computeIfAbsent(name, unused -> new Label());
  }
}
