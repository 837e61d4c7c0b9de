package io.queuelock.agent.internal.rewrite;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Which monitors a method holds before each instruction, whatever compiler laid it out.
 *
 * <p>As in HotSpot's own pairing check, only an instruction that can throw leads to a handler, and
 * none leads past a catch-any. Where paths disagree the deeper one wins: a handler that may release
 * a monitor then counts as expecting it.
 *
 * <p>Positions refer to the code as it was at construction, so callers may edit the method.
 */
final class MonitorFlow {
  /** The open monitors, innermost first. {@code enter} is the position of its monitorenter. */
  record Held(int depth, int enter, @Nullable Held outer) {}

  /** An entry of the exception table, with its positions. */
  record Handler(TryCatchBlockNode entry, int start, int end, int target) {
    boolean covers(int position) {
      return start <= position && position < end;
    }

    boolean catchesAny() {
      return entry.type == null;
    }
  }

  private static final Held NOTHING = new Held(0, -1, null);

  final AbstractInsnNode[] code;
  final List<Handler> handlers = new ArrayList<>();

  private final MethodNode method;
  private final @Nullable Held[] before;
  private final List<JumpInsnNode> subroutineCalls = new ArrayList<>();

  /** Bounds the depth, so that a loop that enters without leaving still settles. */
  private int enters;

  private boolean unsettled;

  MonitorFlow(MethodNode method) {
    this.method = method;
    code = method.instructions.toArray();
    before = new Held[code.length];
    for (TryCatchBlockNode entry : method.tryCatchBlocks) {
      handlers.add(
          new Handler(entry, position(entry.start), position(entry.end), position(entry.handler)));
    }
    for (AbstractInsnNode node : code) {
      if (node.getOpcode() == Opcodes.MONITORENTER) {
        enters++;
      } else if (node.getOpcode() == Opcodes.JSR) {
        subroutineCalls.add((JumpInsnNode) node);
      }
    }
    reach(0, NOTHING);
    while (unsettled) {
      sweep();
      if (!unsettled) {
        reachIdleHandlers();
      }
    }
  }

  /** Returns null for dead code. */
  @Nullable Held heldBefore(int position) {
    return before[position];
  }

  /** Returns how many monitors are held when the handler starts, or -1 if it is dead code. */
  int depthOf(Handler handler) {
    Held held = before[handler.target()];
    return held == null ? -1 : held.depth();
  }

  /** Returns the outermost catch-any over a position that expects {@code depth} monitors. */
  @Nullable Handler releasingHandler(int position, int depth) {
    Handler outermost = null;
    for (Handler handler : handlers) {
      if (handler.catchesAny() && handler.covers(position) && depthOf(handler) == depth) {
        outermost = handler;
      }
    }
    return outermost;
  }

  private void sweep() {
    unsettled = false;
    for (int position = 0; position < code.length; position++) {
      Held held = before[position];
      if (held != null) {
        if (canThrow(code[position].getOpcode())) {
          reachHandlers(position, held);
        }
        reachSuccessors(position, held);
      }
    }
  }

  private void reachHandlers(int position, Held held) {
    for (Handler handler : handlers) {
      if (handler.covers(position)) {
        jump(position, handler.target(), held);
        if (handler.catchesAny()) {
          return;
        }
      }
    }
  }

  /** A handler over code that cannot throw expects what is held where its range starts. */
  private void reachIdleHandlers() {
    for (Handler handler : handlers) {
      for (int at = handler.start(); at < handler.end() && depthOf(handler) < 0; at++) {
        Held held = before[at];
        if (held != null) {
          reach(handler.target(), held);
        }
      }
    }
  }

  private void reachSuccessors(int position, Held held) {
    AbstractInsnNode node = code[position];
    int opcode = node.getOpcode();
    if (node instanceof JumpInsnNode branch) {
      jump(position, position(branch.label), held);
      if (opcode != Opcodes.GOTO && opcode != Opcodes.JSR) {
        jump(position, position + 1, held);
      }
    } else if (node instanceof TableSwitchInsnNode table) {
      reachCases(position, table.dflt, table.labels, held);
    } else if (node instanceof LookupSwitchInsnNode lookup) {
      reachCases(position, lookup.dflt, lookup.labels, held);
    } else if (opcode == Opcodes.RET) {
      returnFromSubroutine(position, held);
    } else if (opcode == Opcodes.MONITORENTER && held.depth() < enters) {
      jump(position, position + 1, new Held(held.depth() + 1, position, held));
    } else if (opcode == Opcodes.MONITOREXIT) {
      jump(position, position + 1, Objects.requireNonNullElse(held.outer(), NOTHING));
    } else if (opcode != Opcodes.ATHROW && !isReturn(opcode)) {
      jump(position, position + 1, held);
    }
  }

  private void reachCases(int position, LabelNode otherwise, List<LabelNode> cases, Held held) {
    jump(position, position(otherwise), held);
    for (LabelNode label : cases) {
      jump(position, position(label), held);
    }
  }

  /** A {@code ret} ends the nearest subroutine above it that saves its address in that local. */
  private void returnFromSubroutine(int ret, Held held) {
    int local = ((VarInsnNode) code[ret]).var;
    int subroutine = -1;
    for (JumpInsnNode call : subroutineCalls) {
      int target = position(call.label);
      if (target < ret && target > subroutine && startsByStoring(target, local)) {
        subroutine = target;
      }
    }
    if (subroutine < 0) {
      throw new MethodNotRewritable(method, "a ret instruction matches no subroutine");
    }
    for (JumpInsnNode call : subroutineCalls) {
      if (position(call.label) == subroutine) {
        jump(ret, position(call) + 1, held);
      }
    }
  }

  private boolean startsByStoring(int label, int local) {
    int at = label;
    while (code[at].getOpcode() < 0) {
      at++;
    }
    return code[at].getOpcode() == Opcodes.ASTORE && ((VarInsnNode) code[at]).var == local;
  }

  /** The current sweep will get to a later position, so only a backward jump needs another. */
  private void jump(int from, int to, Held held) {
    if (deepen(to, held) && to <= from) {
      unsettled = true;
    }
  }

  private void reach(int position, Held held) {
    unsettled |= deepen(position, held);
  }

  private boolean deepen(int position, Held held) {
    if (position == code.length) {
      return false;
    }
    Held known = before[position];
    if (known != null && known.depth() >= held.depth()) {
      return false;
    }
    before[position] = held;
    return true;
  }

  private int position(AbstractInsnNode node) {
    return method.instructions.indexOf(node);
  }

  static boolean isReturn(int opcode) {
    return opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN;
  }

  /** Returns and {@code monitorexit} are left out: they throw only when monitors are unpaired. */
  private static boolean canThrow(int opcode) {
    return (opcode >= Opcodes.GETSTATIC && opcode <= Opcodes.MONITORENTER)
        || (opcode >= Opcodes.IALOAD && opcode <= Opcodes.SALOAD)
        || (opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE)
        || opcode == Opcodes.IDIV
        || opcode == Opcodes.LDIV
        || opcode == Opcodes.IREM
        || opcode == Opcodes.LREM
        || opcode == Opcodes.MULTIANEWARRAY;
  }
}
