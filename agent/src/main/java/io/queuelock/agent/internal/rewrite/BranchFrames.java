package io.queuelock.agent.internal.rewrite;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.AnalyzerAdapter;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * The types of the locals and operands wherever a hook adds a branch: where the loading of a
 * monitor ends, and before each {@code monitorexit}. They follow from the method's own frames, so
 * no class is loaded.
 */
final class BranchFrames {
  private final IdentityHashMap<AbstractInsnNode, FrameNode> before = new IdentityHashMap<>();
  private final IdentityHashMap<Label, LabelNode> labels = new IdentityHashMap<>();

  /** A class file from before version 50 needs no frames, and one of that version may lack them. */
  BranchFrames(String owner, int majorVersion, MethodNode method) {
    if (majorVersion < Opcodes.V1_6 || !prepare(method)) {
      return;
    }
    AnalyzerAdapter types =
        new AnalyzerAdapter(owner, method.access, method.name, method.desc, null);
    // Analysis is slow while it is interpreted, so it skips to the nearest frame that it can.
    AbstractInsnNode unanalyzed = method.instructions.getFirst();
    for (AbstractInsnNode node = unanalyzed; node != null; node = node.getNext()) {
      if (node instanceof FrameNode frame && namesNoNew(frame.local) && namesNoNew(frame.stack)) {
        unanalyzed = frame;
      } else if (mayGetBranch(node)) {
        for (; unanalyzed != node; unanalyzed = unanalyzed.getNext()) {
          unanalyzed.accept(types);
        }
        keepTypes(node, types);
      }
    }
    method.instructions.resetLabels();
  }

  private void keepTypes(AbstractInsnNode node, AnalyzerAdapter types) {
    if (types.locals != null) {
      Object[] locals = compact(types.locals);
      Object[] stack = compact(types.stack);
      before.put(node, new FrameNode(Opcodes.F_NEW, locals.length, locals, stack.length, stack));
    }
  }

  /** An object that is not yet constructed is named by the label of its {@code new}. */
  private static boolean namesNoNew(List<Object> types) {
    for (Object type : types) {
      if (type instanceof LabelNode) {
        return false;
      }
    }
    return true;
  }

  private static boolean mayGetBranch(AbstractInsnNode node) {
    int opcode = node.getOpcode();
    if (opcode == Opcodes.ALOAD) {
      return isEnter(node.getNext());
    }
    if (opcode == Opcodes.DUP) {
      return node.getNext() != null && isEnter(node.getNext().getNext());
    }
    return opcode == Opcodes.MONITOREXIT;
  }

  private static boolean isEnter(@Nullable AbstractInsnNode node) {
    return node != null && node.getOpcode() == Opcodes.MONITORENTER;
  }

  /** Labels each {@code new}, as frames refer to it. Returns false if there is a subroutine. */
  private boolean prepare(MethodNode method) {
    for (AbstractInsnNode node : method.instructions.toArray()) {
      if (node.getOpcode() == Opcodes.JSR) {
        return false;
      }
      AbstractInsnNode label = node;
      if (node.getOpcode() == Opcodes.NEW) {
        label = new LabelNode();
        method.instructions.insertBefore(node, label);
      }
      if (label instanceof LabelNode known) {
        labels.put(known.getLabel(), known);
      }
    }
    return true;
  }

  /** The analysis gives a long or a double two entries, and a frame gives it one. */
  private Object[] compact(List<Object> slots) {
    List<Object> types = new ArrayList<>();
    int slot = 0;
    while (slot < slots.size()) {
      Object type = slots.get(slot);
      types.add(type instanceof Label label ? labels.get(label) : type);
      slot += FrameLocals.isWide(type) ? 2 : 1;
    }
    return types.toArray();
  }

  /** Returns null if the method has no frames. */
  @Nullable FrameNode before(AbstractInsnNode instruction) {
    return before.get(instruction);
  }
}
