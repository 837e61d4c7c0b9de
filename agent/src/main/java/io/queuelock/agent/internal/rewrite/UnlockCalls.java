package io.queuelock.agent.internal.rewrite;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Names the site before each call of {@code unlock()}, so that waits can be charged to the holder.
 * A hook after {@code lock()} could overflow the stack between that call and its {@code try}.
 *
 * <pre>
 * try { unlocking(lock, site, number); } catch (VirtualMachineError e) { lock.unlock(); goto done; }
 * lock.unlock();
 * </pre>
 *
 * <p>The hook may need more stack than {@code unlock()} does, and must not cost the call. The
 * handler has a call of its own, which keeps the text of a {@code NullPointerException} from the
 * original.
 */
final class UnlockCalls {
  private static final String EXHAUSTED = "java/lang/VirtualMachineError";

  private UnlockCalls() {}

  /** Returns how many calls were rewritten. The receiver may be a subclass, so any class counts. */
  static int rewrite(MethodNode method, Sites sites, BranchFrames frames) {
    int receiver = method.maxLocals;
    int count = 0;
    for (AbstractInsnNode node : method.instructions.toArray()) {
      FrameNode before = isUnlock(node) ? frames.before(node) : null;
      // A handler empties the operand stack. Without frames, only a statement's shape is known.
      if (before == null ? isUnlock(node) && endsStatement(node) : before.stack.size() == 1) {
        method.maxLocals = receiver + 1;
        guard(method, (MethodInsnNode) node, sites, receiver, before);
        count++;
      }
    }
    return count;
  }

  /** A subclass's {@code super.unlock()} would hide its caller's site. */
  static boolean isUnlock(AbstractInsnNode node) {
    return (node.getOpcode() == Opcodes.INVOKEVIRTUAL
            || node.getOpcode() == Opcodes.INVOKEINTERFACE)
        && node instanceof MethodInsnNode call
        && call.name.equals("unlock")
        && call.desc.equals("()V");
  }

  /** Tells that no later instruction needs an operand from before the call. */
  private static boolean endsStatement(AbstractInsnNode call) {
    int loaded = 0;
    for (AbstractInsnNode node = call.getNext(); node != null; node = node.getNext()) {
      int opcode = node.getOpcode();
      if (opcode >= Opcodes.ACONST_NULL && opcode <= Opcodes.ALOAD) {
        loaded++;
      } else if (opcode >= 0) {
        return opcode == Opcodes.RETURN
            || (loaded > 0 && (opcode == Opcodes.ATHROW || MonitorFlow.isReturn(opcode)));
      }
    }
    return false;
  }

  private static void guard(
      MethodNode method,
      MethodInsnNode call,
      Sites sites,
      int receiver,
      @Nullable FrameNode types) {
    LabelNode start = new LabelNode();
    LabelNode end = new LabelNode();
    LabelNode handler = new LabelNode();
    LabelNode done = new LabelNode();
    InsnList before = new InsnList();
    before.add(new InsnNode(Opcodes.DUP));
    before.add(new VarInsnNode(Opcodes.ASTORE, receiver));
    before.add(start);
    before.add(new InsnNode(Opcodes.DUP));
    before.add(new LdcInsnNode(sites.of(call)));
    before.add(sites.unlockSwitchNumber());
    before.add(Hooks.unlocking());
    before.add(end);
    InsnList after = new InsnList();
    after.add(new JumpInsnNode(Opcodes.GOTO, done));
    after.add(handler);
    if (types != null) {
      FrameNode caught = frameOf(types, EXHAUSTED);
      FrameLocals.add(caught, receiver, types.stack.get(0));
      after.add(caught);
    }
    after.add(new InsnNode(Opcodes.POP));
    after.add(new VarInsnNode(Opcodes.ALOAD, receiver));
    after.add(new MethodInsnNode(call.getOpcode(), call.owner, call.name, call.desc, call.itf));
    after.add(done);
    if (types != null && FrameLocals.at(call.getNext()) == null) {
      after.add(frameOf(types));
    }
    method.instructions.insertBefore(call, before);
    method.instructions.insert(call, after);
    method.tryCatchBlocks.add(0, new TryCatchBlockNode(start, end, handler, EXHAUSTED));
  }

  private static FrameNode frameOf(FrameNode locals, Object... stack) {
    return new FrameNode(
        Opcodes.F_NEW, locals.local.size(), locals.local.toArray(), stack.length, stack);
  }
}
