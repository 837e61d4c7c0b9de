package io.queuelock.agent.internal.rewrite;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Puts the hooks around {@code monitorenter} and {@code monitorexit}.
 *
 * <pre>
 * monitorenter  becomes  dup; ldc site; enter; astore r; monitorenter; aload r; entered
 * monitorexit   becomes  dup; monitorexit; ldc site; exit
 * </pre>
 *
 * <p>HotSpot compiles a method only if every call made under a monitor has a catch-any over it, and
 * every handler is always reached with the same monitors held. Each new call is covered to match.
 * The monitor operand is only duplicated, which keeps the text of a {@code NullPointerException}.
 *
 * <p>The receipt waits in a local. When an interpreted virtual thread blocks in {@code
 * monitorenter}, HotSpot 25's collector takes the operand stack to be that of the next instruction,
 * and skips a call's arguments: left there, the receipt would be a stale pointer.
 */
final class MonitorBlocks {
  private final MethodNode method;
  private final Sites sites;
  private final MonitorFlow flow;
  private final ExceptionTable table;

  /** No frame falls between its store and its load, so none has to declare it. */
  private final int receiptLocal;

  MonitorBlocks(MethodNode method, Sites sites) {
    this.method = method;
    this.sites = sites;
    receiptLocal = method.maxLocals;
    flow = new MonitorFlow(method);
    table = new ExceptionTable(method);
  }

  /** Rewrites the live monitor instructions not in {@code untouched}, and counts the sites. */
  int rewrite(Set<AbstractInsnNode> untouched) {
    int count = 0;
    for (int position = 0; position < flow.code.length; position++) {
      AbstractInsnNode node = flow.code[position];
      MonitorFlow.Held held = flow.heldBefore(position);
      if (held == null) {
        continue;
      }
      if (node.getOpcode() == Opcodes.MONITORENTER
          && !untouched.contains(node)
          && sites.isWanted(node)) {
        rewriteEnter(position, held.depth() + 1);
        count++;
      } else if (node.getOpcode() == Opcodes.MONITOREXIT
          && !untouched.contains(node)
          && sites.isWanted(blockOf(node, held))) {
        rewriteExit(position, held);
      }
    }
    table.apply();
    return count;
  }

  /** The monitorenter that an exit closes, or the exit itself if the method has none. */
  private AbstractInsnNode blockOf(AbstractInsnNode exit, MonitorFlow.Held held) {
    return held.depth() > 0 ? flow.code[held.enter()] : exit;
  }

  private void rewriteEnter(int position, int depthInside) {
    AbstractInsnNode enter = flow.code[position];
    InsnList code = method.instructions;
    code.insertBefore(enter, new InsnNode(Opcodes.DUP));
    code.insertBefore(enter, new LdcInsnNode(sites.of(enter)));
    code.insertBefore(enter, Hooks.enter());
    MonitorFlow.Handler own = ownHandler(position, depthInside);
    if (own == null) {
      code.insertBefore(enter, Hooks.entered());
      return;
    }
    method.maxLocals = receiptLocal + 1;
    code.insertBefore(enter, new VarInsnNode(Opcodes.ASTORE, receiptLocal));
    // The call precedes any label, since the block may open with a loop head.
    LabelNode start = new LabelNode();
    LabelNode end = new LabelNode();
    insertAfter(enter, start, Hooks.entered(), end);
    code.insertBefore(start, new VarInsnNode(Opcodes.ALOAD, receiptLocal));
    table.catchFirst(start, end, own.entry().handler);
  }

  /** Finds the block's catch-any, whose range may start a few harmless instructions later. */
  private MonitorFlow.@Nullable Handler ownHandler(int enter, int depthInside) {
    List<VarInsnNode> stores = new ArrayList<>();
    for (int position = enter + 1; position < flow.code.length; position++) {
      int opcode = flow.code[position].getOpcode();
      if (opcode < 0) {
        continue;
      }
      MonitorFlow.Handler handler = flow.releasingHandler(position, depthInside);
      if (handler != null) {
        return needsNoneOf(stores, handler) ? handler : null;
      }
      if (FrameLocals.isStore(opcode)) {
        stores.add((VarInsnNode) flow.code[position]);
      } else if (!onlyMovesOperands(opcode)) {
        break;
      }
    }
    return null;
  }

  private static boolean onlyMovesOperands(int opcode) {
    return opcode <= Opcodes.ALOAD || (opcode >= Opcodes.POP && opcode <= Opcodes.SWAP);
  }

  private static boolean needsNoneOf(List<VarInsnNode> stores, MonitorFlow.Handler handler) {
    for (VarInsnNode store : stores) {
      FrameLocals needed = FrameLocals.at(handler.entry().handler);
      if (needed == null || !needed.ignores(store)) {
        return false;
      }
    }
    return true;
  }

  private void rewriteExit(int position, MonitorFlow.Held held) {
    AbstractInsnNode exit = flow.code[position];
    LabelNode start = new LabelNode();
    LabelNode end = new LabelNode();
    method.instructions.insertBefore(exit, new InsnNode(Opcodes.DUP));
    insertAfter(exit, start, Hooks.exit(), end);
    String site = sites.of(blockOf(exit, held));
    method.instructions.insert(start, new LdcInsnNode(site));

    int depthAfter = Math.max(held.depth() - 1, 0);
    // With no catch-any over the monitorenter either, HotSpot already refuses the method.
    MonitorFlow.Handler borrowed =
        depthAfter == 0 || isGuarded(position, depthAfter)
            ? null
            : flow.releasingHandler(held.enter(), depthAfter);
    for (MonitorFlow.Handler handler : flow.handlers) {
      int expected = flow.depthOf(handler);
      if (handler.covers(position)
          && (expected > depthAfter || (borrowed != null && expected < depthAfter))) {
        table.uncover(handler.entry(), start, end);
      }
    }
    if (borrowed != null) {
      if (!verifiesFrom(position, borrowed)) {
        throw new MethodNotRewritable(
            method, "no handler could release its outer monitor after an inner block");
      }
      table.catchLast(start, end, borrowed.entry().handler);
    }
  }

  /** Whether whatever is thrown here with {@code depth} monitors held finds a handler for them. */
  private boolean isGuarded(int position, int depth) {
    for (MonitorFlow.Handler handler : flow.handlers) {
      if (handler.covers(position)) {
        int expected = flow.depthOf(handler);
        if (expected < depth) {
          return false;
        }
        if (expected == depth && handler.catchesAny()) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * Whether the locals at a position are sure to fit a handler's frame. They are known at the
   * nearest frame above, and fit wherever the handler's range already reaches.
   */
  private boolean verifiesFrom(int position, MonitorFlow.Handler handler) {
    FrameLocals needed = FrameLocals.at(handler.entry().handler);
    if (needed == null) {
      return false;
    }
    for (int at = position; at >= 0; at--) {
      AbstractInsnNode node = flow.code[at];
      if (node instanceof FrameNode frame) {
        return needed.accepts(new FrameLocals(frame));
      }
      if (FrameLocals.isStore(node.getOpcode()) && !needed.ignores((VarInsnNode) node)) {
        return false;
      }
      if (node.getOpcode() >= 0 && handler.covers(at)) {
        return true;
      }
    }
    return false;
  }

  private void insertAfter(
      AbstractInsnNode anchor, LabelNode start, MethodInsnNode call, LabelNode end) {
    method.instructions.insert(anchor, start);
    method.instructions.insert(start, call);
    method.instructions.insert(call, end);
  }
}
