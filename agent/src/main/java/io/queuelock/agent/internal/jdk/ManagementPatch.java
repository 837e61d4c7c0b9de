package io.queuelock.agent.internal.jdk;

import io.queuelock.agent.internal.bridge.QueueLockHooks;
import java.lang.management.ManagementFactory;
import javax.management.MBeanServerFactory;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Tells the agent when something else has made the platform's MBean server. Making it would start
 * {@code java.util.logging} before the application can choose its log manager.
 */
public final class ManagementPatch extends JdkPatch {
  public ManagementPatch() {
    super(ManagementFactory.class);
  }

  /** If an earlier agent has made the server, this runs the hook that came too late for it. */
  public static void catchUp() {
    if (!MBeanServerFactory.findMBeanServer(null).isEmpty()) {
      ManagementFactory.getPlatformMBeanServer();
    }
  }

  @Override
  MethodVisitor patch(int access, String name, String type, MethodVisitor next) {
    if (!name.equals("getPlatformMBeanServer")) {
      return next;
    }
    patchedPlace();
    return new HookLast(next);
  }

  private static final class HookLast extends MethodVisitor {
    HookLast(MethodVisitor next) {
      super(Opcodes.ASM9, next);
    }

    @Override
    public void visitInsn(int opcode) {
      if (opcode == Opcodes.ARETURN) {
        String hooks = Type.getInternalName(QueueLockHooks.class);
        super.visitInsn(Opcodes.DUP);
        super.visitMethodInsn(
            Opcodes.INVOKESTATIC, hooks, "usingMBeanServer", "(Ljava/lang/Object;)V", false);
      }
      super.visitInsn(opcode);
    }
  }
}
