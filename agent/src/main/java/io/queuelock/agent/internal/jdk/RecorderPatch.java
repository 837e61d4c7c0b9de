package io.queuelock.agent.internal.jdk;

import io.queuelock.agent.internal.bridge.QueueLockHooks;
import jdk.jfr.FlightRecorder;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Tells the agent when something is about to start JFR. Adding a listener up front would do, but on
 * JDK 17 that reads the security properties before {@code main} can choose them.
 */
public final class RecorderPatch extends JdkPatch {
  public RecorderPatch() {
    super(FlightRecorder.class);
  }

  /** If so, the patch comes too late. */
  public static boolean hasJfrStarted() {
    return FlightRecorder.isInitialized();
  }

  @Override
  MethodVisitor patch(int access, String name, String type, MethodVisitor next) {
    if (!name.equals("getFlightRecorder")) {
      return next;
    }
    patchedPlace();
    return new HookFirst(next);
  }

  private static final class HookFirst extends MethodVisitor {
    HookFirst(MethodVisitor next) {
      super(Opcodes.ASM9, next);
    }

    @Override
    public void visitCode() {
      super.visitCode();
      String hooks = Type.getInternalName(QueueLockHooks.class);
      visitMethodInsn(Opcodes.INVOKESTATIC, hooks, "usingJfr", "()V", false);
    }
  }
}
