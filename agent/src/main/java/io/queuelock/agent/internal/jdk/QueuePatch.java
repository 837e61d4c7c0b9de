package io.queuelock.agent.internal.jdk;

import io.queuelock.agent.internal.bridge.QueueLockHooks;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Has one of the JDK's blocking queues offer each lock that it makes for adoption. */
public final class QueuePatch extends JdkPatch {
  private static final String LOCK = "java/util/concurrent/locks/ReentrantLock";
  private static final String HOOK_TYPE = "(L" + LOCK + ";Ljava/lang/String;)V";
  private static final List<String> QUEUES =
      List.of(
          "ArrayBlockingQueue",
          "LinkedBlockingQueue",
          "LinkedBlockingDeque",
          "PriorityBlockingQueue",
          "DelayQueue",
          "ScheduledThreadPoolExecutor$DelayedWorkQueue");

  private final String className;
  private final Predicate<String> sites;

  private QueuePatch(Class<?> queue, Predicate<String> sites) {
    super(queue);
    this.className = queue.getName();
    this.sites = sites;
  }

  /** Returns a patch for each queue, which leaves out the sites that {@code sites} refuses. */
  public static List<JdkPatch> forAllQueues(Predicate<String> sites) throws ClassNotFoundException {
    List<JdkPatch> patches = new ArrayList<>();
    for (String queue : QUEUES) {
      patches.add(
          new QueuePatch(Class.forName("java.util.concurrent." + queue, false, null), sites));
    }
    return patches;
  }

  @Override
  MethodVisitor patch(int access, String name, String type, MethodVisitor next) {
    return name.equals("<init>") ? new Constructor(next) : next;
  }

  private final class Constructor extends MethodVisitor {
    private String site = className + ".<init>";

    Constructor(MethodVisitor next) {
      super(Opcodes.ASM9, next);
    }

    @Override
    public void visitLineNumber(int line, Label start) {
      super.visitLineNumber(line, start);
      site = className + ".<init>:" + line;
    }

    /** As javac compiles {@code new}, the lock is on the stack after its constructor. */
    @Override
    public void visitMethodInsn(
        int opcode, String owner, String callee, String descriptor, boolean isInterface) {
      super.visitMethodInsn(opcode, owner, callee, descriptor, isInterface);
      if (owner.equals(LOCK) && callee.equals("<init>") && sites.test(site)) {
        String hooks = Type.getInternalName(QueueLockHooks.class);
        super.visitInsn(Opcodes.DUP);
        super.visitLdcInsn(site);
        super.visitMethodInsn(Opcodes.INVOKESTATIC, hooks, "adoptInQueue", HOOK_TYPE, false);
      }
    }

    @Override
    public void visitMaxs(int maxStack, int maxLocals) {
      super.visitMaxs(maxStack + 2, maxLocals);
    }
  }
}
