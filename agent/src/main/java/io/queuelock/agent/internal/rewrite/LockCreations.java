package io.queuelock.agent.internal.rewrite;

import java.lang.invoke.LambdaMetafactory;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Hands each {@code ReentrantLock} to the hooks as soon as it is constructed. */
final class LockCreations {
  private static final int IMPLEMENTATION_ARGUMENT = 1;
  private static final int FLAGS_ARGUMENT = 3;

  private LockCreations() {}

  /** Returns how many sites were rewritten. */
  static int rewrite(MethodNode method, Sites sites) {
    int count = 0;
    for (AbstractInsnNode node : method.instructions.toArray()) {
      if (node instanceof MethodInsnNode call
          && isConstructor(call.owner, call.name, call.desc)
          && sites.isWanted(call)) {
        sites.noteField(call, call.getNext());
        adoptAfter(method.instructions, call, sites.of(call));
        count++;
      } else if (node instanceof InvokeDynamicInsnNode call
          && isConstructorReference(call)
          && sites.isWanted(call)) {
        pointAtNewLock(method.instructions, call, sites.of(call));
        count++;
      }
    }
    return count;
  }

  private static boolean isConstructor(String owner, String name, String descriptor) {
    return owner.equals(Hooks.LOCK)
        && name.equals("<init>")
        && (descriptor.equals("()V") || descriptor.equals("(Z)V"));
  }

  /** The call initialises every copy of its receiver, be that a {@code new} or {@code this}. */
  private static void adoptAfter(InsnList code, MethodInsnNode constructor, String site) {
    if (constructor.desc.equals("()V")) {
      code.insertBefore(constructor, new InsnNode(Opcodes.DUP));
    } else {
      code.insertBefore(constructor, new InsnNode(Opcodes.SWAP));
      code.insertBefore(constructor, new InsnNode(Opcodes.DUP_X1));
      code.insertBefore(constructor, new InsnNode(Opcodes.SWAP)); // lock, lock, fair
    }
    InsnList after = new InsnList();
    after.add(new LdcInsnNode(site));
    after.add(Hooks.adopt());
    code.insert(constructor, after);
  }

  private static boolean isConstructorReference(InvokeDynamicInsnNode call) {
    return call.bsm.getOwner().equals("java/lang/invoke/LambdaMetafactory")
        && call.desc.startsWith("()")
        && call.bsmArgs.length > IMPLEMENTATION_ARGUMENT
        && call.bsmArgs[IMPLEMENTATION_ARGUMENT] instanceof Handle target
        && isConstructor(target.getOwner(), target.getName(), target.getDesc())
        && !isSerializable(call);
  }

  /** The serial form names the target, and the class refuses any other when it reads one back. */
  private static boolean isSerializable(InvokeDynamicInsnNode call) {
    return call.bsmArgs.length > FLAGS_ARGUMENT
        && call.bsmArgs[FLAGS_ARGUMENT] instanceof Integer flags
        && (flags & LambdaMetafactory.FLAG_SERIALIZABLE) != 0;
  }

  private static void pointAtNewLock(InsnList code, InvokeDynamicInsnNode call, String site) {
    Handle constructor = (Handle) call.bsmArgs[IMPLEMENTATION_ARGUMENT];
    call.bsmArgs = call.bsmArgs.clone();
    call.bsmArgs[IMPLEMENTATION_ARGUMENT] = Hooks.newLock(constructor.getDesc().equals("(Z)V"));
    call.desc = "(Ljava/lang/String;" + call.desc.substring(1);
    code.insertBefore(call, new LdcInsnNode(site));
  }
}
