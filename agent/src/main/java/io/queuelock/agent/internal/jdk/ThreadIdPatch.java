package io.queuelock.agent.internal.jdk;

import io.queuelock.agent.internal.bridge.QueueLockThreadList;
import java.lang.management.ThreadInfo;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Before JDK 19 a {@code ThreadInfo} calls {@code Thread.getId}, which an application may override.
 * The agent's own threads must get the real id, and run none of the application's code.
 */
public final class ThreadIdPatch extends JdkPatch {
  public ThreadIdPatch() {
    super(ThreadInfo.class);
  }

  /** There is a call for the thread, and one for its lock's owner. */
  @Override
  int places() {
    return 2;
  }

  @Override
  MethodVisitor patch(int access, String name, String type, MethodVisitor next) {
    return new MethodVisitor(Opcodes.ASM9, next) {
      @Override
      public void visitMethodInsn(
          int opcode, String owner, String callee, String calleeType, boolean isInterface) {
        if (owner.equals("java/lang/Thread") && callee.equals("getId")) {
          String hooks = Type.getInternalName(QueueLockThreadList.class);
          super.visitMethodInsn(
              Opcodes.INVOKESTATIC, hooks, "idInThreadInfo", "(Ljava/lang/Thread;)J", false);
          patchedPlace();
        } else {
          super.visitMethodInsn(opcode, owner, callee, calleeType, isInterface);
        }
      }
    };
  }
}
