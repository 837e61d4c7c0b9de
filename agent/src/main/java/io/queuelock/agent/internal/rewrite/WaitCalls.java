package io.queuelock.agent.internal.rewrite;

import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Puts {@code beforeWait} and {@code entered} around calls of {@code Object.wait}. The call stays
 * in place with its original receiver, so stack traces and exception messages do not change.
 */
final class WaitCalls {
  private WaitCalls() {}

  /** Returns how many calls were rewritten. */
  static int rewrite(MethodNode method, Sites sites) {
    int firstFreeLocal = method.maxLocals;
    int count = 0;
    for (AbstractInsnNode node : method.instructions.toArray()) {
      if (node instanceof MethodInsnNode call && isWait(call)) {
        surround(method, call, firstFreeLocal, sites);
        count++;
      }
    }
    return count;
  }

  /** The three methods are final in {@code Object}, so the owner does not matter. */
  private static boolean isWait(MethodInsnNode call) {
    return call.getOpcode() != Opcodes.INVOKESTATIC
        && call.name.equals("wait")
        && (call.desc.equals("()V") || call.desc.equals("(J)V") || call.desc.equals("(JI)V"));
  }

  /** No frame falls between a store and its load, so none has to declare the temporary locals. */
  private static void surround(MethodNode method, MethodInsnNode call, int millis, Sites sites) {
    int nanos = millis + 2;
    InsnList before = new InsnList();
    before.add(new InsnNode(Opcodes.DUP));
    before.add(new LdcInsnNode(sites.ofMonitorBefore(call)));
    before.add(sites.switchNumber());
    before.add(Hooks.beforeWait());
    before.add(new InsnNode(Opcodes.SWAP)); // token, monitor
    if (!call.desc.equals("()V")) {
      before.insert(new VarInsnNode(Opcodes.LSTORE, millis));
      before.add(new VarInsnNode(Opcodes.LLOAD, millis));
      method.maxLocals = Math.max(method.maxLocals, millis + 2);
    }
    if (call.desc.equals("(JI)V")) {
      before.insert(new VarInsnNode(Opcodes.ISTORE, nanos));
      before.add(new VarInsnNode(Opcodes.ILOAD, nanos));
      method.maxLocals = Math.max(method.maxLocals, nanos + 1);
    }
    method.instructions.insertBefore(call, before);

    method.instructions.insert(call, Hooks.entered());
  }
}
