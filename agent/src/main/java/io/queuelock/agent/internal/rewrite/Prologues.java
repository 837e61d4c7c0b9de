package io.queuelock.agent.internal.rewrite;

import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodNode;

/** Begins the code that the rewriter puts at the start of a method. */
final class Prologues {
  private Prologues() {}

  /** Returns the start of a prologue that counts as the method's first line, if it has lines. */
  static InsnList onFirstLineOf(MethodNode method) {
    InsnList code = new InsnList();
    for (AbstractInsnNode node = method.instructions.getFirst();
        node.getOpcode() < 0;
        node = node.getNext()) {
      if (node instanceof LineNumberNode number) {
        LabelNode start = new LabelNode();
        code.add(start);
        code.add(new LineNumberNode(number.line, start));
        break;
      }
    }
    return code;
  }
}
