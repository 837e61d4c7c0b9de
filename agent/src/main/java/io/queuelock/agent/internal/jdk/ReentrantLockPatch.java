package io.queuelock.agent.internal.jdk;

import io.queuelock.agent.internal.bridge.QueueLockDelegate;
import io.queuelock.agent.internal.bridge.QueueLockSync;
import java.lang.reflect.Method;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.locks.ReentrantLock;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Starts every method of {@code ReentrantLock} with:
 *
 * <pre>if (sync instanceof QueueLockSync adopted) return adopted.delegate.sameMethod(...);</pre>
 *
 * <p>Locks that were not adopted, the JDK's own among them, go on into the original code. So does a
 * copy that lacks the delegate, once it has the JDK's synchronizer back. The methods must stay
 * within the 35 bytes that the JIT inlines everywhere.
 */
public final class ReentrantLockPatch extends JdkPatch {
  private static final String LOCK = Type.getInternalName(ReentrantLock.class);
  private static final String SYNC_TYPE = "L" + LOCK + "$Sync;";
  private static final String ADOPTED = Type.getInternalName(QueueLockSync.class);
  private static final String DELEGATE = Type.getInternalName(QueueLockDelegate.class);
  private static final Set<String> ON_RESERVED_STACK =
      Set.of("lock", "lockInterruptibly", "tryLock", "unlock");

  private final Set<String> delegated = new HashSet<>();

  public ReentrantLockPatch() {
    super(ReentrantLock.class);
    for (Method method : QueueLockDelegate.class.getMethods()) {
      delegated.add(method.getName() + Type.getMethodDescriptor(method));
    }
  }

  @Override
  MethodVisitor patch(int access, String name, String type, MethodVisitor next) {
    if (delegated.contains(name + type)) {
      return new Delegation(next, name, type);
    }
    if (name.equals("toString")) {
      return new OwnerInText(next);
    }
    boolean callable = (access & (Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC)) == 0;
    if (callable && !name.equals("<init>")) {
      throw new IllegalStateException("ReentrantLock has an unknown method " + name + type);
    }
    return next;
  }

  private static final class Delegation extends MethodVisitor {
    private final String name;
    private final String type;
    private int slots = 1;

    Delegation(MethodVisitor next, String name, String type) {
      super(Opcodes.ASM9, next);
      this.name = name;
      this.type = type;
    }

    @Override
    public void visitCode() {
      super.visitCode();
      Label original = new Label();
      visitVarInsn(Opcodes.ALOAD, 0);
      visitFieldInsn(Opcodes.GETFIELD, LOCK, "sync", SYNC_TYPE);
      visitInsn(Opcodes.DUP);
      visitTypeInsn(Opcodes.INSTANCEOF, ADOPTED);
      visitJumpInsn(Opcodes.IFEQ, original);
      visitVarInsn(Opcodes.ALOAD, 0);
      String delegateOf = "(Ljava/lang/Object;L" + LOCK + ";)L" + DELEGATE + ";";
      visitMethodInsn(Opcodes.INVOKESTATIC, ADOPTED, "delegateOf", delegateOf, false);
      visitInsn(Opcodes.DUP);
      visitJumpInsn(Opcodes.IFNULL, original);
      for (Type argument : Type.getArgumentTypes(type)) {
        visitVarInsn(argument.getOpcode(Opcodes.ILOAD), slots);
        slots += argument.getSize();
      }
      if (ON_RESERVED_STACK.contains(name)) {
        String withDelegate = "(L" + DELEGATE + ";" + type.substring(1);
        visitMethodInsn(Opcodes.INVOKESTATIC, ADOPTED, name, withDelegate, false);
      } else {
        visitMethodInsn(Opcodes.INVOKEINTERFACE, DELEGATE, name, type, true);
      }
      visitInsn(Type.getReturnType(type).getOpcode(Opcodes.IRETURN));
      visitLabel(original);
      visitFrame(Opcodes.F_SAME1, 0, null, 1, new Object[] {"java/lang/Object"});
      visitInsn(Opcodes.POP);
    }

    @Override
    public void visitMaxs(int maxStack, int maxLocals) {
      super.visitMaxs(Math.max(maxStack, slots + 1), maxLocals);
    }
  }

  private static final class OwnerInText extends MethodVisitor {
    OwnerInText(MethodVisitor next) {
      super(Opcodes.ASM9, next);
    }

    @Override
    public void visitMethodInsn(
        int opcode, String owner, String callee, String descriptor, boolean isInterface) {
      if (callee.equals("getOwner") && SYNC_TYPE.equals("L" + owner + ";")) {
        String withSync = "(" + SYNC_TYPE + descriptor.substring(1);
        super.visitMethodInsn(Opcodes.INVOKESTATIC, ADOPTED, "ownerOf", withSync, false);
      } else {
        super.visitMethodInsn(opcode, owner, callee, descriptor, isInterface);
      }
    }
  }
}
