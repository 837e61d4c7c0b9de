package io.queuelock.agent.internal.rewrite;

import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Finds whether a class is a wrapper: one that unlocks on its caller's behalf. */
final class LockWrappers {
  private boolean onlyUnlocks;
  private boolean runsCodeUnderLock;
  private boolean locksForItself;

  /** Takes a method that may call {@code unlock()}. */
  void add(MethodNode method) {
    if (!unlocks(method)) {
      return;
    }
    if (!takesLock(method)) {
      onlyUnlocks = true;
    } else if (takesOnlyCode(method.desc)) {
      runsCodeUnderLock = true;
    } else {
      locksForItself = true;
    }
  }

  /** A method such as {@code withLock(Runnable)} counts only in a class that does nothing else. */
  boolean isWrapper() {
    return onlyUnlocks || (runsCodeUnderLock && !locksForItself);
  }

  /** A subclass's {@code super.unlock()} does not count. */
  private static boolean unlocks(MethodNode method) {
    for (AbstractInsnNode node : method.instructions.toArray()) {
      if (node instanceof MethodInsnNode call
          && call.name.equals("unlock")
          && call.desc.equals("()V")
          && (call.getOpcode() == Opcodes.INVOKEVIRTUAL
              || call.getOpcode() == Opcodes.INVOKEINTERFACE)) {
        return true;
      }
    }
    return false;
  }

  private static boolean takesLock(MethodNode method) {
    for (AbstractInsnNode node : method.instructions.toArray()) {
      if (node instanceof MethodInsnNode call
          && (call.name.startsWith("lock") || call.name.startsWith("tryLock"))) {
        return true;
      }
    }
    return false;
  }

  private static boolean takesOnlyCode(String descriptor) {
    boolean takesCode = false;
    for (Type parameter : Type.getArgumentTypes(descriptor)) {
      String name = parameter.getClassName();
      if (name.endsWith("Runnable")
          || name.endsWith("Callable")
          || name.endsWith("Supplier")
          || name.endsWith("Function0")) {
        takesCode = true;
      } else if (!name.endsWith("Lock")) {
        return false;
      }
    }
    return takesCode;
  }
}
