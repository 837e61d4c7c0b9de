package io.queuelock.agent.internal.jdk;

import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Passes what one of the JDK's methods returns through a static hook, which replaces it unless it
 * returns nothing.
 */
final class ResultPatch extends JdkPatch {
  private final String method;
  private final String hooks;
  private final String hook;
  private final String hookType;
  private final int[] locals;

  /**
   * @param method the method's name, and as much of its descriptor as tells it from others
   * @param locals the local variables, all references, that the hook takes after the result
   */
  ResultPatch(
      Class<?> target, String method, Class<?> hooks, String hook, String hookType, int... locals) {
    super(target);
    this.method = method;
    this.hooks = Type.getInternalName(hooks);
    this.hook = hook;
    this.hookType = hookType;
    this.locals = locals;
  }

  @Override
  MethodVisitor patch(int access, String name, String type, MethodVisitor next) {
    if (!(name + type).startsWith(method)) {
      return next;
    }
    patchedPlace();
    return new MethodVisitor(Opcodes.ASM9, next) {
      @Override
      public void visitInsn(int opcode) {
        if (opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN) {
          if (opcode != Opcodes.RETURN && hookType.endsWith("V")) {
            visitInsn(Opcodes.DUP);
          }
          for (int local : locals) {
            visitVarInsn(Opcodes.ALOAD, local);
          }
          visitMethodInsn(Opcodes.INVOKESTATIC, hooks, hook, hookType, false);
        }
        super.visitInsn(opcode);
      }
    };
  }
}
