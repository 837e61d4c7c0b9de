package io.queuelock.agent.internal.rewrite;

import io.queuelock.agent.internal.bridge.QueueLockSwitches;
import io.queuelock.common.internal.recording.CodeNames;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodNode;

/** Names places in one method as {@code com.example.Outer$Inner.method:line}. */
final class Sites {

  private final String method;
  private final Predicate<String> wanted;
  private final Map<String, String> named;
  private final @Nullable AbstractInsnNode methodMonitor;

  /**
   * {@code methodMonitor} is the {@code monitorenter} that replaced the method's flag, if any. Each
   * site that gets a name is added to {@code named}, with the field of its lock or an empty text.
   */
  Sites(
      String owner,
      MethodNode method,
      @Nullable AbstractInsnNode methodMonitor,
      Predicate<String> wanted,
      Map<String, String> named) {
    this.named = named;
    this.wanted = wanted;
    this.method = owner.replace('/', '.') + '.' + method.name;
    this.methodMonitor = methodMonitor;
  }

  /** Pushes the number of the switch that this method's sites share. */
  IntInsnNode switchNumber() {
    return create(QueueLockSwitches.numberOf(method));
  }

  /**
   * Pushes the name and the switch of a line that makes a lock. Every such line gets its hook, or
   * its locks would go by other names, and so by other rules.
   */
  InsnList allocation(AbstractInsnNode instruction) {
    boolean unused = isWanted(instruction); // This tells the rules that the site exists.
    InsnList code = new InsnList();
    code.add(new LdcInsnNode(of(instruction)));
    code.add(create(QueueLockSwitches.nextForAllocation()));
    return code;
  }

  private static IntInsnNode create(int number) {
    QueueLockSwitches.create(number);
    return new IntInsnNode(Opcodes.SIPUSH, number);
  }

  /** Tells whether this monitor gets its hooks. */
  boolean isWanted(AbstractInsnNode instruction) {
    return wanted.test(of(instruction));
  }

  String of(AbstractInsnNode instruction) {
    boolean wantsFirstLine = instruction == methodMonitor;
    AbstractInsnNode node = instruction;
    while (node != null) {
      if (node instanceof LineNumberNode number) {
        return kept(method + ':' + number.line);
      }
      node = wantsFirstLine ? node.getNext() : node.getPrevious();
    }
    return kept(method);
  }

  private String kept(String site) {
    String interned =
        site.startsWith(CodeNames.SYNCHRONIZED_COLLECTION)
            ? CodeNames.IN_COLLECTIONS
            : site.intern();
    named.putIfAbsent(interned, "");
    return interned;
  }

  /** Notes the lock's field, if the instruction beside a monitor or an allocation names one. */
  void noteField(AbstractInsnNode instruction, @Nullable AbstractInsnNode beside) {
    if (beside instanceof FieldInsnNode field) {
      named.put(
          of(instruction),
          field.owner.substring(field.owner.lastIndexOf('/') + 1) + '.' + field.name);
    }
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
