package io.queuelock.agent.internal.rewrite;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodNode;

/** Names places in one method as {@code com.example.Outer$Inner.method:line}. */
final class Sites {
  /** The JVM holds interned strings weakly. A class that is loaded again adds nothing here. */
  private static final Set<String> KEPT = new HashSet<>();

  private final String method;
  private final Predicate<String> wanted;
  private final @Nullable AbstractInsnNode methodMonitor;

  /** {@code methodMonitor} is the {@code monitorenter} that replaced the method's flag, if any. */
  Sites(
      String owner,
      MethodNode method,
      @Nullable AbstractInsnNode methodMonitor,
      Predicate<String> wanted) {
    this.wanted = wanted;
    this.method = owner.replace('/', '.') + '.' + method.name;
    this.methodMonitor = methodMonitor;
  }

  /** Tells whether this monitor or allocation gets its hooks. */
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

  /**
   * The JVM loads a string constant without allocating only if it is interned already. Otherwise a
   * full heap would throw just before a monitor is entered, or a lock released.
   */
  private static String kept(String site) {
    String interned = site.intern();
    synchronized (KEPT) {
      KEPT.add(interned);
    }
    return interned;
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
