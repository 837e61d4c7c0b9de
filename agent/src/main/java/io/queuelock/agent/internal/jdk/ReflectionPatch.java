package io.queuelock.agent.internal.jdk;

import io.queuelock.agent.internal.bridge.QueueLockHooks;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Has reflection show the {@code synchronized} flag as compiled, though rewriting removes it.
 * Pointcuts and default serial UIDs depend on it. Every {@code Method} is a copy of one that the
 * JVM makes at this one call, so the flag is put back once for each class.
 */
final class ReflectionPatch extends JdkPatch {
  private static final String METHODS = "[Ljava/lang/reflect/Method;";

  ReflectionPatch() {
    super(Class.class);
  }

  @Override
  MethodVisitor patch(int access, String name, String type, MethodVisitor next) {
    return name.equals("privateGetDeclaredMethods") ? new AfterTheJvm(next) : next;
  }

  private final class AfterTheJvm extends MethodVisitor {
    AfterTheJvm(MethodVisitor next) {
      super(Opcodes.ASM9, next);
    }

    @Override
    public void visitMethodInsn(
        int opcode, String owner, String callee, String type, boolean isInterface) {
      super.visitMethodInsn(opcode, owner, callee, type, isInterface);
      if (callee.equals("getDeclaredMethods0")) {
        visitVarInsn(Opcodes.ALOAD, 0);
        String hooks = Type.getInternalName(QueueLockHooks.class);
        super.visitMethodInsn(
            Opcodes.INVOKESTATIC,
            hooks,
            "declaredMethods",
            "(" + METHODS + "Ljava/lang/Class;)" + METHODS,
            false);
        patchedPlace();
      }
    }
  }
}
