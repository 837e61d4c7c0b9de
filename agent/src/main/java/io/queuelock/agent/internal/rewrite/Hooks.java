package io.queuelock.agent.internal.rewrite;

import io.queuelock.agent.internal.bridge.QueueLockHooks;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodInsnNode;

/** Instructions that call {@link QueueLockHooks}. */
final class Hooks {
  /** The build relocates the class. Its literal follows the move and does not initialise it. */
  static final String OWNER = Type.getInternalName(QueueLockHooks.class);

  static final String ALIAS = "alias";
  static final String LOCK = "java/util/concurrent/locks/ReentrantLock";

  static final String READ_WRITE_LOCK = "java/util/concurrent/locks/ReentrantReadWriteLock";
  static final String SEMAPHORE = "java/util/concurrent/Semaphore";

  private Hooks() {}

  static MethodInsnNode isOff() {
    return call("isOff", "(I)Z");
  }

  static MethodInsnNode enter() {
    return call("enter", "(Ljava/lang/Object;Ljava/lang/String;I)Ljava/lang/Object;");
  }

  static MethodInsnNode entered() {
    return call("entered", "(Ljava/lang/Object;)V");
  }

  static MethodInsnNode exit() {
    return call("exit", "(Ljava/lang/Object;Ljava/lang/Object;)V");
  }

  static MethodInsnNode beforeWait() {
    return call("beforeWait", "(Ljava/lang/Object;Ljava/lang/String;I)Ljava/lang/Object;");
  }

  static MethodInsnNode alias() {
    return call(ALIAS, "(Ljava/lang/Object;)Ljava/lang/Object;");
  }

  static MethodInsnNode created() {
    return call("created", "(Ljava/lang/Object;Ljava/lang/String;I)V");
  }

  static Handle newLock(boolean takesFairness) {
    String parameters = takesFairness ? "(Ljava/lang/String;IZ)" : "(Ljava/lang/String;I)";
    return new Handle(
        Opcodes.H_INVOKESTATIC, OWNER, "newLock", parameters + "L" + LOCK + ";", false);
  }

  private static MethodInsnNode call(String name, String descriptor) {
    return new MethodInsnNode(Opcodes.INVOKESTATIC, OWNER, name, descriptor, false);
  }
}
