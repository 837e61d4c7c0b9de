package io.queuelock.agent.internal.rewrite;

import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Wraps the body of a synchronized method in a plain block, for {@link MonitorBlocks} to rewrite.
 *
 * <p>The monitor is kept in a new local, since the body may overwrite local 0. It passes through
 * {@code alias}, so that HotSpot still compiles a body that locks {@code this} again.
 */
final class SynchronizedMethod {
  private final MethodNode method;
  private final String owner;
  private final int majorVersion;
  private final int monitorLocal;

  SynchronizedMethod(MethodNode method, String owner, int majorVersion) {
    this.method = method;
    this.owner = owner;
    this.majorVersion = majorVersion;
    monitorLocal = method.maxLocals;
  }

  /** Adds the block, and returns its {@code monitorenter}. */
  AbstractInsnNode wrapInBlock() {
    LabelNode body = new LabelNode();
    LabelNode handler = new LabelNode();
    InsnList prologue = loadMonitor();
    AbstractInsnNode enter = new InsnNode(Opcodes.MONITORENTER);
    prologue.add(Hooks.alias());
    prologue.add(new InsnNode(Opcodes.DUP));
    prologue.add(new VarInsnNode(Opcodes.ASTORE, monitorLocal));
    prologue.add(enter);
    prologue.add(body);
    method.instructions.insert(prologue);
    method.instructions.add(handler);
    method.tryCatchBlocks.add(new TryCatchBlockNode(body, handler, handler, null));

    releaseBeforeReturns();
    releaseAndRethrow();
    for (AbstractInsnNode node = body; node != null; node = node.getNext()) {
      if (node instanceof FrameNode frame) {
        FrameLocals.addObject(frame, monitorLocal);
      }
    }
    method.maxLocals++;
    method.maxStack = Math.max(method.maxStack + 1, 2);
    return enter;
  }

  private InsnList loadMonitor() {
    // A thread that waits to enter shows the line of the method's first instruction.
    InsnList code = Prologues.onFirstLineOf(method);
    if ((method.access & Opcodes.ACC_STATIC) == 0) {
      code.add(new VarInsnNode(Opcodes.ALOAD, 0));
    } else if (majorVersion >= Opcodes.V1_5) {
      code.add(new LdcInsnNode(Type.getObjectType(owner)));
    } else {
      // There is no class constant yet. Unlike Class.forName, an empty array asks no loader.
      code.add(new InsnNode(Opcodes.ICONST_0));
      code.add(new TypeInsnNode(Opcodes.ANEWARRAY, owner));
      code.add(classGetter("java/lang/Object", "getClass"));
      code.add(classGetter("java/lang/Class", "getComponentType"));
    }
    return code;
  }

  private static MethodInsnNode classGetter(String owner, String name) {
    return new MethodInsnNode(Opcodes.INVOKEVIRTUAL, owner, name, "()Ljava/lang/Class;", false);
  }

  /** Every handler of the body now expects the monitor, so none may cover a return. */
  private void releaseBeforeReturns() {
    InsnList code = method.instructions;
    ExceptionTable table = new ExceptionTable(method);
    List<TryCatchBlockNode> open = new ArrayList<>();
    for (AbstractInsnNode node : code.toArray()) {
      if (node instanceof LabelNode) {
        for (TryCatchBlockNode entry : method.tryCatchBlocks) {
          if (entry.end == node) {
            open.remove(entry);
          } else if (entry.start == node) {
            open.add(entry);
          }
        }
      } else if (MonitorFlow.isReturn(node.getOpcode())) {
        LabelNode released = new LabelNode();
        LabelNode returned = new LabelNode();
        code.insertBefore(node, release());
        code.insertBefore(node, released);
        code.insert(node, returned);
        for (TryCatchBlockNode entry : open) {
          table.uncover(entry, released, returned);
        }
      }
    }
    table.apply();
  }

  private void releaseAndRethrow() {
    if (majorVersion >= Opcodes.V1_6) {
      Object[] stack = {"java/lang/Throwable"};
      method.instructions.add(new FrameNode(Opcodes.F_NEW, 0, new Object[0], 1, stack));
    }
    method.instructions.add(release());
    method.instructions.add(new InsnNode(Opcodes.ATHROW));
  }

  private InsnList release() {
    InsnList code = new InsnList();
    code.add(new VarInsnNode(Opcodes.ALOAD, monitorLocal));
    code.add(new InsnNode(Opcodes.MONITOREXIT));
    return code;
  }
}
