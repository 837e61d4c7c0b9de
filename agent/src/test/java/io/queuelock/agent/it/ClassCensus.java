package io.queuelock.agent.it;

import java.util.Set;
import java.util.TreeSet;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** What one class file holds, counted with none of the agent's code. */
final class ClassCensus {
  final String name;
  final int version;
  final Set<String> methodsWithMonitors = new TreeSet<>();

  /** Synchronized methods and {@code monitorenter} instructions. */
  int sites;

  int enterHooks;
  int exitHooks;
  int jsrMethods;
  int jsrMethodsWithMonitors;

  ClassCensus(byte[] bytes) {
    ClassNode type = new ClassNode();
    new ClassReader(bytes).accept(type, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
    name = type.name.replace('/', '.');
    version = type.version & 0xFFFF;
    type.methods.forEach(this::count);
  }

  private void count(MethodNode method) {
    int monitors = (method.access & Opcodes.ACC_SYNCHRONIZED) == 0 ? 0 : 1;
    boolean hasJsr = false;
    for (AbstractInsnNode node : method.instructions) {
      hasJsr |= node.getOpcode() == Opcodes.JSR;
      if (node.getOpcode() == Opcodes.MONITORENTER) {
        monitors++;
      } else if (node instanceof MethodInsnNode call && call.owner.endsWith("/QueueLockHooks")) {
        enterHooks += call.name.equals("enter") ? 1 : 0;
        exitHooks += call.name.equals("exit") ? 1 : 0;
      }
    }
    sites += monitors;
    jsrMethods += hasJsr ? 1 : 0;
    if (monitors > 0) {
      methodsWithMonitors.add(method.name);
      jsrMethodsWithMonitors += hasJsr ? 1 : 0;
    }
  }
}
