package io.queuelock.agent.internal.rewrite;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.VarInsnNode;

/** The locals of a stack map frame, slot by slot. Compares types by name and loads none. */
final class FrameLocals {
  /** A long or a double fills both of its slots. */
  private final List<Object> slots = new ArrayList<>();

  FrameLocals(FrameNode frame) {
    for (Object type : frame.local) {
      slots.add(type);
      if (isWide(type)) {
        slots.add(type);
      }
    }
  }

  /** Returns null where the label has no frame, as in class files before version 50. */
  static @Nullable FrameLocals at(AbstractInsnNode label) {
    for (AbstractInsnNode node = label;
        node != null && node.getOpcode() < 0;
        node = node.getNext()) {
      if (node instanceof FrameNode frame) {
        return new FrameLocals(frame);
      }
    }
    return null;
  }

  /** Declares an {@code Object} in a slot beyond those that the frame has. */
  static void addObject(FrameNode frame, int slot) {
    add(frame, slot, "java/lang/Object");
  }

  static void add(FrameNode frame, int slot, Object type) {
    int next = 0;
    for (int index = 0; index < frame.local.size(); index++) {
      next += isWide(frame.local.get(index)) ? 2 : 1;
    }
    for (; next < slot; next++) {
      frame.local.add(Opcodes.TOP);
    }
    frame.local.add(type);
  }

  static boolean isWide(Object type) {
    return Opcodes.LONG.equals(type) || Opcodes.DOUBLE.equals(type);
  }

  static boolean isStore(int opcode) {
    return opcode >= Opcodes.ISTORE && opcode <= Opcodes.ASTORE;
  }

  /** Whether the store writes only to slots that this frame makes no claim about. */
  boolean ignores(VarInsnNode store) {
    boolean twoSlots = store.getOpcode() == Opcodes.LSTORE || store.getOpcode() == Opcodes.DSTORE;
    return Opcodes.TOP.equals(type(store.var))
        && (!twoSlots || Opcodes.TOP.equals(type(store.var + 1)));
  }

  /** Whether the verifier is sure to let code with the {@code actual} locals jump to this frame. */
  boolean accepts(FrameLocals actual) {
    for (int slot = 0; slot < slots.size(); slot++) {
      Object wanted = type(slot);
      Object found = actual.type(slot);
      boolean assignable =
          Opcodes.TOP.equals(wanted)
              || wanted.equals(found)
              || (wanted instanceof String && Opcodes.NULL.equals(found))
              || (wanted.equals("java/lang/Object") && found instanceof String);
      if (!assignable) {
        return false;
      }
    }
    return true;
  }

  private Object type(int slot) {
    return slot < slots.size() ? slots.get(slot) : Opcodes.TOP;
  }
}
