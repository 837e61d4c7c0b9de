package io.queuelock.agent.internal.rewrite;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodNode;

/** Names places in one method as {@code com.example.Outer$Inner.method:line}. */
final class Sites {
  private final String method;
  private final @Nullable AbstractInsnNode methodMonitor;

  /** {@code methodMonitor} is the {@code monitorenter} that replaced the method's flag, if any. */
  Sites(String owner, MethodNode method, @Nullable AbstractInsnNode methodMonitor) {
    this.method = owner.replace('/', '.') + '.' + method.name;
    this.methodMonitor = methodMonitor;
  }

  String of(AbstractInsnNode instruction) {
    boolean wantsFirstLine = instruction == methodMonitor;
    AbstractInsnNode node = instruction;
    while (node != null) {
      if (node instanceof LineNumberNode number) {
        return method + ':' + number.line;
      }
      node = wantsFirstLine ? node.getNext() : node.getPrevious();
    }
    return method;
  }

  /** Returns the site of the nearest monitor that precedes the instruction, or else its own. */
  String ofMonitorBefore(AbstractInsnNode instruction) {
    for (AbstractInsnNode node = instruction; node != null; node = node.getPrevious()) {
      if (node.getOpcode() == Opcodes.MONITORENTER) {
        return of(node);
      }
    }
    return of(instruction);
  }
}
