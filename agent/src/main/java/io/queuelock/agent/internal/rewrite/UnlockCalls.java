package io.queuelock.agent.internal.rewrite;

import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Names the site before each call of {@code unlock()}, so that waits can be charged to the holder.
 * A hook after {@code lock()} could overflow the stack between that call and its {@code try}.
 */
final class UnlockCalls {
  private UnlockCalls() {}

  /** Returns how many calls were rewritten. The receiver may be a subclass, so any class counts. */
  static int rewrite(MethodNode method, Sites sites) {
    int count = 0;
    for (AbstractInsnNode node : method.instructions.toArray()) {
      if (node instanceof MethodInsnNode call && isUnlock(call)) {
        method.instructions.insertBefore(call, new InsnNode(Opcodes.DUP));
        method.instructions.insertBefore(call, new LdcInsnNode(sites.of(call)));
        method.instructions.insertBefore(call, Hooks.unlocking());
        count++;
      }
    }
    return count;
  }

  /** A subclass's {@code super.unlock()} would hide its caller's site. */
  private static boolean isUnlock(MethodInsnNode call) {
    int opcode = call.getOpcode();
    return (opcode == Opcodes.INVOKEVIRTUAL || opcode == Opcodes.INVOKEINTERFACE)
        && call.name.equals("unlock")
        && call.desc.equals("()V");
  }
}
