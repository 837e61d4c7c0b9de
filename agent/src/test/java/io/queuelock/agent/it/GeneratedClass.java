package io.queuelock.agent.it;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Writes a class whose static methods each take a monitor and a {@code Runnable} to run. */
final class GeneratedClass implements Opcodes {
  static final String DESCRIPTOR = "(Ljava/lang/Object;Ljava/lang/Runnable;)V";

  /** The bytes of code in an unpadded {@link #block}. */
  private static final int BLOCK_LENGTH = 14;

  private final String name;
  private final ClassWriter writer;

  /** Starts with {@code method}, which is synchronized and overwrites local 0. */
  GeneratedClass(String name, int version, boolean hasFrames) {
    this.name = name.replace('.', '/');
    writer = new ClassWriter(hasFrames ? ClassWriter.COMPUTE_FRAMES : ClassWriter.COMPUTE_MAXS);
    writer.visit(version, ACC_PUBLIC | ACC_SUPER, this.name, null, "java/lang/Object", null);
    MethodVisitor code = begin("method", ACC_SYNCHRONIZED);
    code.visitInsn(ICONST_0);
    code.visitVarInsn(ISTORE, 0);
    runBody(code);
    end(code, RETURN);
  }

  GeneratedClass block() {
    return block(BLOCK_LENGTH);
  }

  /** Adds {@code block}, with exactly {@code length} bytes of code. */
  GeneratedClass block(int length) {
    MethodVisitor code = begin("block", 0);
    for (int i = BLOCK_LENGTH; i < length; i++) {
      code.visitInsn(NOP);
    }
    Label handler = enterAndRunBody(code);
    monitor(code, MONITOREXIT);
    code.visitInsn(RETURN);
    code.visitLabel(handler);
    monitor(code, MONITOREXIT);
    return end(code, ATHROW);
  }

  /** Adds {@code block}, in which a subroutine releases the monitor. */
  GeneratedClass blockWithSubroutine() {
    MethodVisitor code = begin("block", 0);
    Label release = new Label();
    Label handler = enterAndRunBody(code);
    code.visitJumpInsn(JSR, release);
    code.visitInsn(RETURN);
    code.visitLabel(handler);
    monitor(code, MONITOREXIT);
    code.visitInsn(ATHROW);
    code.visitLabel(release);
    code.visitVarInsn(ASTORE, 2);
    monitor(code, MONITOREXIT);
    code.visitVarInsn(RET, 2);
    code.visitMaxs(0, 0);
    return this;
  }

  /** Adds {@code block}, which returns with its monitor held. */
  GeneratedClass unbalancedBlock() {
    MethodVisitor code = begin("block", 0);
    monitor(code, MONITORENTER);
    return end(code, RETURN);
  }

  /** Adds a method that no verifier accepts. */
  GeneratedClass unverifiable() {
    MethodVisitor code = begin("broken", 0);
    code.visitInsn(ICONST_0);
    return end(code, ATHROW);
  }

  /** Leaves too few free constants for the hooks. */
  GeneratedClass fullConstantPool() {
    int last = 0;
    while (last < 65_530) {
      last = writer.newUTF8("filler" + last);
    }
    return this;
  }

  Path writeTo(Path classes) throws IOException {
    Path file = classes.resolve(name + ".class");
    Files.createDirectories(file.getParent());
    return Files.write(file, writer.toByteArray());
  }

  private MethodVisitor begin(String method, int flags) {
    return writer.visitMethod(ACC_PUBLIC | ACC_STATIC | flags, method, DESCRIPTOR, null, null);
  }

  private GeneratedClass end(MethodVisitor code, int opcode) {
    code.visitInsn(opcode);
    code.visitMaxs(0, 0);
    return this;
  }

  /** Returns the label of the body's handler, for the caller to place. */
  private static Label enterAndRunBody(MethodVisitor code) {
    Label start = new Label();
    Label end = new Label();
    Label handler = new Label();
    code.visitTryCatchBlock(start, end, handler, null);
    monitor(code, MONITORENTER);
    code.visitLabel(start);
    runBody(code);
    code.visitLabel(end);
    return handler;
  }

  private static void monitor(MethodVisitor code, int opcode) {
    code.visitVarInsn(ALOAD, 0);
    code.visitInsn(opcode);
  }

  private static void runBody(MethodVisitor code) {
    code.visitVarInsn(ALOAD, 1);
    code.visitMethodInsn(INVOKEINTERFACE, "java/lang/Runnable", "run", "()V", true);
  }
}
