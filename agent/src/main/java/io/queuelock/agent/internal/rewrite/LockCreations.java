package io.queuelock.agent.internal.rewrite;

import java.lang.invoke.LambdaMetafactory;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Tells the hooks which line made each lock and semaphore. */
final class LockCreations {
  private static final int IMPLEMENTATION_ARGUMENT = 1;
  private static final int FLAGS_ARGUMENT = 3;

  /** The instructions that double a receiver which lies under none, one or two arguments. */
  private static final int[][] COPY_RECEIVER = {
    {Opcodes.DUP},
    {Opcodes.SWAP, Opcodes.DUP_X1, Opcodes.SWAP},
    {Opcodes.DUP2_X1, Opcodes.POP2, Opcodes.DUP_X2, Opcodes.DUP_X2, Opcodes.POP}
  };

  private LockCreations() {}

  /** Returns how many sites were rewritten. */
  static int rewrite(MethodNode method, Sites sites) {
    int count = 0;
    for (AbstractInsnNode node : method.instructions.toArray()) {
      if (node instanceof MethodInsnNode call && isConstructor(call.owner, call.name)) {
        sites.noteField(call, call.getNext());
        noteAfter(method.instructions, call, sites);
        count++;
      } else if (node instanceof InvokeDynamicInsnNode call && isConstructorReference(call)) {
        pointAtNewLock(method.instructions, call, sites);
        count++;
      }
    }
    return count;
  }

  private static boolean isConstructor(String owner, String name) {
    return name.equals("<init>")
        && (owner.equals(Hooks.LOCK)
            || owner.equals(Hooks.READ_WRITE_LOCK)
            || owner.equals(Hooks.SEMAPHORE));
  }

  /** The call initialises every copy of its receiver, be that a {@code new} or {@code this}. */
  private static void noteAfter(InsnList code, MethodInsnNode constructor, Sites sites) {
    for (int opcode : COPY_RECEIVER[Type.getArgumentCount(constructor.desc)]) {
      code.insertBefore(constructor, new InsnNode(opcode));
    }
    InsnList after = sites.allocation(constructor);
    after.add(Hooks.created());
    code.insert(constructor, after);
  }

  private static boolean isConstructorReference(InvokeDynamicInsnNode call) {
    return call.bsm.getOwner().equals("java/lang/invoke/LambdaMetafactory")
        && call.desc.startsWith("()")
        && call.bsmArgs.length > IMPLEMENTATION_ARGUMENT
        && call.bsmArgs[IMPLEMENTATION_ARGUMENT] instanceof Handle target
        && target.getOwner().equals(Hooks.LOCK)
        && target.getName().equals("<init>")
        && !isSerializable(call);
  }

  /** The serial form names the target, and the class refuses any other when it reads one back. */
  private static boolean isSerializable(InvokeDynamicInsnNode call) {
    return call.bsmArgs.length > FLAGS_ARGUMENT
        && call.bsmArgs[FLAGS_ARGUMENT] instanceof Integer flags
        && (flags & LambdaMetafactory.FLAG_SERIALIZABLE) != 0;
  }

  private static void pointAtNewLock(InsnList code, InvokeDynamicInsnNode call, Sites sites) {
    Handle constructor = (Handle) call.bsmArgs[IMPLEMENTATION_ARGUMENT];
    call.bsmArgs = call.bsmArgs.clone();
    call.bsmArgs[IMPLEMENTATION_ARGUMENT] = Hooks.newLock(constructor.getDesc().equals("(Z)V"));
    call.desc = "(Ljava/lang/String;I" + call.desc.substring(1);
    code.insertBefore(call, sites.allocation(call));
  }
}
