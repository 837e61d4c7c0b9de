package io.queuelock.agent.internal.jdk;

import io.queuelock.agent.internal.bridge.QueueLockSlowPath;
import io.queuelock.agent.internal.bridge.QueueLockSyncHooks;
import java.util.concurrent.locks.AbstractOwnableSynchronizer;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Leads the slow path of one of the JDK's two queued synchronizers through the agent.
 *
 * <pre>
 * int acquire(Node node, ...) {
 *   int status = hooks.acquire(this, node, ...);
 *   if (status != declined) return status;
 *   node = hooks.nodeToUse(node);
 *   ... the JDK's code
 * }
 *
 * boolean release(...) {
 *   ... token = hooks.releasing(head, this); signalNext(head); hooks.released(token); ...
 * }
 * </pre>
 *
 * <p>The two timed methods also note their time limit, which a recording wants as it was given.
 *
 * <p>All six public ways to wait end in that one method. A wait that the agent declines has no
 * frame of the agent's on its stack. The release stays within the 35 bytes that the JIT inlines
 * everywhere.
 */
final class SynchronizerPatch extends JdkPatch {
  static final String HOOKS = Type.getInternalName(QueueLockSyncHooks.class);
  private static final String OBJECT = "Ljava/lang/Object;";

  private final String owner;
  private final String node;
  private final Type argument;

  SynchronizerPatch(Class<?> synchronizer, Type argument) {
    super(synchronizer);
    this.argument = argument;
    owner = Type.getInternalName(synchronizer);
    node = owner + "$Node";
  }

  @Override
  MethodVisitor patch(int access, String name, String type, MethodVisitor next) {
    if (name.equals("acquire") && type.equals("(L" + node + ";" + argument + "ZZZJ)I")) {
      return new Acquire(next);
    }
    if (name.endsWith("Nanos")) {
      return new Timed(next);
    }
    return name.equals("release") || name.equals("releaseShared") ? new Release(next) : next;
  }

  @Override
  int places() {
    return 5;
  }

  private final class Acquire extends MethodVisitor {
    Acquire(MethodVisitor next) {
      super(Opcodes.ASM9, next);
    }

    @Override
    public void visitCode() {
      super.visitCode();
      visitVarInsn(Opcodes.ALOAD, 0);
      visitVarInsn(Opcodes.ALOAD, 1);
      visitVarInsn(argument.getOpcode(Opcodes.ILOAD), 2);
      if (argument.equals(Type.INT_TYPE)) {
        visitInsn(Opcodes.I2L);
      }
      int slot = 2 + argument.getSize();
      for (int flag = 0; flag < 3; flag++) {
        visitVarInsn(Opcodes.ILOAD, slot++);
      }
      visitVarInsn(Opcodes.LLOAD, slot);
      String sync = Type.getDescriptor(AbstractOwnableSynchronizer.class);
      visitMethodInsn(
          Opcodes.INVOKESTATIC, HOOKS, "acquire", "(" + sync + OBJECT + "JZZZJ)I", false);

      Label declined = new Label();
      visitInsn(Opcodes.DUP);
      visitIntInsn(Opcodes.BIPUSH, QueueLockSlowPath.declined());
      visitJumpInsn(Opcodes.IF_ICMPEQ, declined);
      visitInsn(Opcodes.IRETURN);
      visitLabel(declined);
      visitFrame(Opcodes.F_SAME1, 0, null, 1, new Object[] {Opcodes.INTEGER});
      visitInsn(Opcodes.POP);
      visitVarInsn(Opcodes.ALOAD, 1);
      visitMethodInsn(Opcodes.INVOKESTATIC, HOOKS, "nodeToUse", "(" + OBJECT + ")" + OBJECT, false);
      visitTypeInsn(Opcodes.CHECKCAST, node);
      visitVarInsn(Opcodes.ASTORE, 1);
      patchedPlace();
    }
  }

  private final class Timed extends MethodVisitor {
    Timed(MethodVisitor next) {
      super(Opcodes.ASM9, next);
    }

    @Override
    public void visitMethodInsn(
        int opcode, String calleeOwner, String callee, String type, boolean isInterface) {
      if (callee.equals("nanoTime")) {
        visitVarInsn(Opcodes.LLOAD, 1 + argument.getSize());
        super.visitMethodInsn(Opcodes.INVOKESTATIC, HOOKS, "noteTimeLimit", "(J)V", false);
        patchedPlace();
      }
      super.visitMethodInsn(opcode, calleeOwner, callee, type, isInterface);
    }
  }

  private final class Release extends MethodVisitor {
    Release(MethodVisitor next) {
      super(Opcodes.ASM9, next);
    }

    @Override
    public void visitMethodInsn(
        int opcode, String calleeOwner, String callee, String type, boolean isInterface) {
      if (!callee.equals("signalNext")) {
        super.visitMethodInsn(opcode, calleeOwner, callee, type, isInterface);
        return;
      }
      visitInsn(Opcodes.DUP);
      visitVarInsn(Opcodes.ALOAD, 0);
      super.visitMethodInsn(
          Opcodes.INVOKESTATIC,
          HOOKS,
          "releasing",
          "(L" + node + ";L" + owner + ";)" + OBJECT,
          false);
      visitInsn(Opcodes.SWAP); // token, head
      super.visitMethodInsn(opcode, calleeOwner, callee, type, isInterface);
      super.visitMethodInsn(Opcodes.INVOKESTATIC, HOOKS, "released", "(" + OBJECT + ")V", false);
      patchedPlace();
    }
  }
}
