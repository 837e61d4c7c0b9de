package io.queuelock.agent.internal.rewrite;

import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Finds the methods of one class that unlock on their caller's behalf. */
final class LockWrappers {
  private final List<String> onlyUnlock = new ArrayList<>();
  private final List<String> runCodeUnderLock = new ArrayList<>();
  private boolean locksForItself;

  /** Takes a method that calls {@code unlock()}. */
  void add(MethodNode method) {
    if (!takesLock(method)) {
      onlyUnlock.add(method.name);
    } else if (takesOnlyCode(method.desc)) {
      runCodeUnderLock.add(method.name);
    } else {
      locksForItself = true;
    }
  }

  /** A method such as {@code withLock(Runnable)} counts only in a class that does nothing else. */
  List<String> methodNames() {
    List<String> names = new ArrayList<>(onlyUnlock);
    if (!locksForItself) {
      names.addAll(runCodeUnderLock);
    }
    return names;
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
