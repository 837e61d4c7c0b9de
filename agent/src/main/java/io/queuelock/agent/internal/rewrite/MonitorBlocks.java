package io.queuelock.agent.internal.rewrite;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Puts the hooks around {@code monitorenter} and {@code monitorexit}.
 *
 * <pre>
 * token = isOff(number) ? null : enter(monitor, site, number);
 * monitorenter
 * entered(token);
 * ...
 * if (token != null) exit(monitor, token);
 * monitorexit
 * </pre>
 *
 * <p>HotSpot compiles a method only if every call made under a monitor has a catch-any over it, and
 * every handler is always reached with the same monitors held. Each new call is covered to match.
 * The block's own handler cannot cover its own hook, which might overflow the stack again for ever,
 * so there the hook follows {@code monitorexit}. The monitor operand is only duplicated, which
 * keeps the text of a {@code NullPointerException}.
 *
 * <p>Each depth of nesting has a local for its token. When an interpreted virtual thread blocks in
 * {@code monitorenter}, HotSpot 25's collector takes the operand stack to be that of the next
 * instruction, and skips a call's arguments: left there, a token would be a stale pointer.
 */
final class MonitorBlocks {
  private final MethodNode method;
  private final Sites sites;
  private final BranchFrames frames;
  private final MonitorFlow flow;
  private final ExceptionTable table;
  private final HookHandlers handlers;
  private final int firstToken;

  MonitorBlocks(MethodNode method, Sites sites, BranchFrames frames) {
    this.method = method;
    this.sites = sites;
    this.frames = frames;
    firstToken = method.maxLocals;
    flow = new MonitorFlow(method);
    table = new ExceptionTable(method);
    handlers = new HookHandlers(method, flow, table);
  }

  /** Rewrites the live monitor instructions not in {@code untouched}, and counts the sites. */
  int rewrite(Set<AbstractInsnNode> untouched) {
    int count = 0;
    for (int position = 0; position < flow.code.length; position++) {
      AbstractInsnNode node = flow.code[position];
      MonitorFlow.Held held = flow.heldBefore(position);
      if (held == null || untouched.contains(node)) {
        continue;
      }
      if (node.getOpcode() == Opcodes.MONITORENTER && sites.isWanted(node)) {
        rewriteEnter(position, held.depth() + 1);
        count++;
      } else if (node.getOpcode() == Opcodes.MONITOREXIT
          && held.depth() > 0
          && sites.isWanted(flow.code[held.enter()])) {
        rewriteExit(position, held);
      }
    }
    table.apply();
    declareTokens();
    return count;
  }

  private VarInsnNode token(int opcode, int depth) {
    method.maxLocals = Math.max(method.maxLocals, firstToken + depth);
    return new VarInsnNode(opcode, firstToken + depth - 1);
  }

  /** Set at the very start, a token's local fits every frame and every handler. */
  private void declareTokens() {
    InsnList prologue = Prologues.onFirstLineOf(method);
    for (int local = firstToken; local < method.maxLocals; local++) {
      for (AbstractInsnNode node = method.instructions.getFirst();
          node != null;
          node = node.getNext()) {
        if (node instanceof FrameNode frame) {
          FrameLocals.addObject(frame, local);
        }
      }
      prologue.add(
          listOf(new InsnNode(Opcodes.ACONST_NULL), new VarInsnNode(Opcodes.ASTORE, local)));
    }
    method.instructions.insert(prologue);
  }

  private void rewriteEnter(int position, int depthInside) {
    AbstractInsnNode enter = flow.code[position];
    AbstractInsnNode anchor = placeToBranch(position);
    if (anchor != null && anchor.getOpcode() == Opcodes.DUP) {
      sites.noteField(enter, anchor.getPrevious());
    }
    LabelNode off = new LabelNode();
    InsnList before =
        listOf(
            copyOfMonitor(anchor),
            new LdcInsnNode(sites.of(enter)),
            sites.switchNumber(),
            Hooks.enter(),
            token(Opcodes.ASTORE, depthInside));
    if (anchor != null) {
      before.insert(
          listOf(
              new InsnNode(Opcodes.ACONST_NULL),
              token(Opcodes.ASTORE, depthInside),
              sites.switchNumber(),
              Hooks.isOff(),
              new JumpInsnNode(Opcodes.IFNE, off)));
      before.add(listOf(off, frames.before(anchor)));
    }
    // The interpreter reports an overflow in monitorenter at the next instruction.
    LabelNode start = new LabelNode();
    LabelNode end = new LabelNode();
    InsnList entered = listOf(start, token(Opcodes.ALOAD, depthInside), Hooks.entered(), end);
    method.instructions.insertBefore(anchor == null ? enter : anchor, before);
    MonitorFlow.Handler own = handlers.ownHandler(position, depthInside);
    if (own == null) {
      method.instructions.insertBefore(enter, entered);
    } else {
      // The call precedes any label, since the block may open with a loop head.
      method.instructions.insert(enter, entered);
      table.catchFirst(start, end, own.entry().handler);
    }
  }

  /**
   * HotSpot pairs an exit with its entry by value, and forgets at a branch which slots hold the
   * same one. So the branch precedes the {@code dup; astore} or {@code aload} that ties the monitor
   * to the local which every exit loads. Returns null for any other shape, which gets no branch.
   */
  private @Nullable AbstractInsnNode placeToBranch(int enter) {
    if (enter == 0 || !(flow.code[enter - 1] instanceof VarInsnNode tie)) {
      return null;
    }
    for (int position = 1; position < flow.code.length; position++) {
      MonitorFlow.Held held = flow.heldBefore(position);
      if (flow.code[position].getOpcode() == Opcodes.MONITOREXIT
          && held != null
          && held.enter() == enter
          && !(flow.code[position - 1] instanceof VarInsnNode load
              && load.getOpcode() == Opcodes.ALOAD
              && load.var == tie.var)) {
        return null;
      }
    }
    if (tie.getOpcode() == Opcodes.ALOAD) {
      return tie;
    }
    boolean duplicated = enter > 1 && flow.code[enter - 2].getOpcode() == Opcodes.DUP;
    return duplicated && tie.getOpcode() == Opcodes.ASTORE ? flow.code[enter - 2] : null;
  }

  private static AbstractInsnNode copyOfMonitor(@Nullable AbstractInsnNode anchor) {
    return anchor instanceof VarInsnNode load
        ? new VarInsnNode(Opcodes.ALOAD, load.var)
        : new InsnNode(Opcodes.DUP);
  }

  private void rewriteExit(int position, MonitorFlow.Held held) {
    AbstractInsnNode exit = flow.code[position];
    LabelNode start = new LabelNode();
    LabelNode done = new LabelNode();
    LabelNode end = new LabelNode();
    InsnList hook =
        listOf(
            start,
            token(Opcodes.ALOAD, held.depth()),
            new JumpInsnNode(Opcodes.IFNULL, done),
            new InsnNode(Opcodes.DUP),
            token(Opcodes.ALOAD, held.depth()),
            Hooks.exit(),
            done,
            frames.before(exit));
    MonitorFlow.Handler own = handlers.handlerForExitHook(position, held);
    if (own != null) {
      hook.add(end);
      method.instructions.insertBefore(exit, hook);
      table.catchFirst(start, end, own.entry().handler);
    } else {
      hook.add(listOf(new InsnNode(Opcodes.POP), end));
      method.instructions.insertBefore(exit, new InsnNode(Opcodes.DUP));
      method.instructions.insert(exit, hook);
      handlers.coverAfterExit(position, held, start, end);
    }
  }

  private static InsnList listOf(@Nullable AbstractInsnNode... nodes) {
    InsnList list = new InsnList();
    for (AbstractInsnNode node : nodes) {
      if (node != null) {
        list.add(node);
      }
    }
    return list;
  }
}
