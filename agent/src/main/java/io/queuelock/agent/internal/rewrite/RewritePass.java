package io.queuelock.agent.internal.rewrite;

import io.queuelock.agent.internal.rewrite.ScannedMethod.MethodPlan;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import net.bytebuddy.utility.OpenedClassReader;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** One attempt at writing a class. Methods without a plan are copied as raw bytes. */
final class RewritePass extends ClassVisitor {
  /** The most that the code around any one hook adds to the operand stack. */
  private static final int HOOK_OPERANDS = 3;

  private static final int MAX_SLOTS = 0xFFFF;

  private final ClassReader reader;
  private final ClassWriter writer;
  private final RewriteScope scope;
  private final Map<String, MethodPlan> plans;

  int monitorSites;
  int lockSites;
  final LockWrappers wrappers = new LockWrappers();
  final Map<String, String> siteNames = new HashMap<>();
  private boolean changed;

  RewritePass(ClassReader reader, RewriteScope scope, Map<String, MethodPlan> plans) {
    // C1 makes a frame as large as the operand stack that a method claims, so that must be exact.
    super(OpenedClassReader.ASM_API, new ClassWriter(reader, ClassWriter.COMPUTE_MAXS));
    this.reader = reader;
    this.writer = (ClassWriter) cv;
    this.scope = scope;
    this.plans = plans;
  }

  /** Returns the new class file, or null if the planned methods held nothing to change. */
  byte @Nullable [] run() {
    reader.accept(this, ClassReader.EXPAND_FRAMES);
    try {
      return changed ? writer.toByteArray() : null;
    } catch (MethodTooLargeException tooLarge) {
      throw new MethodNotRewritable(
          tooLarge.getMethodName() + tooLarge.getDescriptor(),
          "it would pass the JVM's limit of 64 KB of code");
    }
  }

  @Override
  public MethodVisitor visitMethod(
      int access,
      String name,
      String descriptor,
      @Nullable String signature,
      String @Nullable [] exceptions) {
    MethodPlan plan = plans.get(name + descriptor);
    if (plan == null) {
      return super.visitMethod(access, name, descriptor, signature, exceptions);
    }
    return new MethodNode(api, access, name, descriptor, signature, exceptions) {
      @Override
      public void visitEnd() {
        rewrite(this, plan);
        accept(writer);
      }
    };
  }

  private void rewrite(MethodNode method, MethodPlan plan) {
    Set<AbstractInsnNode> untouched = scope.monitors() ? Set.of() : monitorInstructions(method);
    AbstractInsnNode methodMonitor = null;
    int majorVersion = reader.readUnsignedShort(6);
    if (plan.dropsFlag()) {
      method.access &= ~Opcodes.ACC_SYNCHRONIZED;
      changed = true;
    }
    if (plan.addsBlock()) {

      methodMonitor =
          new SynchronizedMethod(method, reader.getClassName(), majorVersion).wrapInBlock();
    }
    if (plan.addsHooks()) {
      Sites sites =
          new Sites(reader.getClassName(), method, methodMonitor, scope.sites(), siteNames);
      ScannedMethod scanned = plan.method();
      if (plan.addsBlock() || (scope.monitors() && scanned.has(ScannedMethod.HAS_BLOCK))) {
        BranchFrames frames = new BranchFrames(reader.getClassName(), majorVersion, method);
        monitorSites += new MonitorBlocks(method, sites, frames).rewrite(untouched);
      }
      if (scope.waits() && scanned.has(ScannedMethod.WAITS)) {
        changed |= WaitCalls.rewrite(method, sites) > 0;
      }
      if (scope.locks() && scanned.has(ScannedMethod.MAY_CREATE_LOCK)) {
        lockSites += LockCreations.rewrite(method, sites);
      }
      if (scope.locks() && scanned.has(ScannedMethod.MAY_UNLOCK)) {
        wrappers.add(method);
      }
      changed |= monitorSites + lockSites > 0;
      method.maxStack += HOOK_OPERANDS;
    }
    if (method.maxStack > MAX_SLOTS || method.maxLocals > MAX_SLOTS) {
      throw new MethodNotRewritable(
          method, "it would pass the JVM's limit of 65535 locals or operands");
    }
  }

  private static Set<AbstractInsnNode> monitorInstructions(MethodNode method) {
    Set<AbstractInsnNode> found = new HashSet<>();
    for (AbstractInsnNode node : method.instructions.toArray()) {
      if (node.getOpcode() == Opcodes.MONITORENTER || node.getOpcode() == Opcodes.MONITOREXIT) {
        found.add(node);
      }
    }
    return found;
  }
}
