package io.queuelock.agent.internal.rewrite;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Finds the exception handlers that must cover each hook of {@link MonitorBlocks}. */
final class HookHandlers {
  private final MethodNode method;
  private final MonitorFlow flow;
  private final ExceptionTable table;

  HookHandlers(MethodNode method, MonitorFlow flow, ExceptionTable table) {
    this.method = method;
    this.flow = flow;
    this.table = table;
  }

  /** Finds the block's catch-any, whose range may start a few harmless instructions later. */
  MonitorFlow.@Nullable Handler ownHandler(int enter, int depthInside) {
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

  /** Returns the block's handler, if it goes straight to an exit that is not this one. */
  MonitorFlow.@Nullable Handler handlerForExitHook(int exit, MonitorFlow.Held held) {
    MonitorFlow.Handler own = ownHandler(held.enter(), held.depth());
    if (own == null) {
      return null;
    }
    int at = own.target();
    while (onlyMovesOperands(flow.code[at].getOpcode())
        || FrameLocals.isStore(flow.code[at].getOpcode())) {
      at++;
    }
    boolean releases = at != exit && flow.code[at].getOpcode() == Opcodes.MONITOREXIT;
    MonitorFlow.Handler covering = flow.releasingHandler(exit, held.depth());
    boolean covered = covering != null && covering.target() == own.target();
    return releases && (covered || verifiesFrom(exit, own)) ? own : null;
  }

  /** Has the handlers over a hook that follows an exit expect one monitor less. */
  void coverAfterExit(int position, MonitorFlow.Held held, LabelNode start, LabelNode end) {
    int depthAfter = held.depth() - 1;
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
}
