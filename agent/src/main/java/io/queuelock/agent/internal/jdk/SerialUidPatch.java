package io.queuelock.agent.internal.jdk;

import io.queuelock.agent.internal.bridge.QueueLockHooks;
import java.io.ObjectStreamClass;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Keeps default serial UIDs. They are a hash of, among other things, each method's synchronized
 * flag, which rewriting removes. The JDK's computation is made to ask for the compiled modifiers,
 * so that no class needs an added {@code serialVersionUID} field.
 */
public final class SerialUidPatch extends JdkPatch {
  private static final String MEMBER = "java/lang/reflect/Member";

  public SerialUidPatch() {
    super(ObjectStreamClass.class);
  }

  @Override
  MethodVisitor patch(int access, String name, String type, MethodVisitor next) {
    return name.equals("computeDefaultSUID") ? new CompiledModifiers(next) : next;
  }

  private static final class CompiledModifiers extends MethodVisitor {
    private boolean patched;

    CompiledModifiers(MethodVisitor next) {
      super(Opcodes.ASM9, next);
    }

    @Override
    public void visitMethodInsn(
        int opcode, String owner, String callee, String descriptor, boolean isInterface) {
      if (owner.equals(MEMBER) && callee.equals("getModifiers")) {
        String hooks = Type.getInternalName(QueueLockHooks.class);
        super.visitMethodInsn(
            Opcodes.INVOKESTATIC, hooks, "declaredModifiers", "(L" + MEMBER + ";)I", false);
        patched = true;
      } else {
        super.visitMethodInsn(opcode, owner, callee, descriptor, isInterface);
      }
    }

    @Override
    public void visitEnd() {
      if (!patched) {
        throw new IllegalStateException("ObjectStreamClass computes serial UIDs in an unknown way");
      }
      super.visitEnd();
    }
  }
}
