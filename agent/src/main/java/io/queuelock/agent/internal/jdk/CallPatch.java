package io.queuelock.agent.internal.jdk;

import java.util.Map;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Sends some calls in one of the JDK's classes to static hooks, which get the receiver first. */
final class CallPatch extends JdkPatch {
  private final String hooks;
  private final Class<?> receiver;
  private final Map<String, String> hooksByCall;
  private final int places;

  /**
   * @param receiver the type by which the hooks know the receiver
   * @param hooksByCall from the text {@code caller>callee}, of two methods' names, to a hook's name
   */
  CallPatch(
      Class<?> target,
      String hooks,
      Class<?> receiver,
      Map<String, String> hooksByCall,
      int places) {
    super(target);
    this.hooks = hooks;
    this.receiver = receiver;
    this.hooksByCall = hooksByCall;
    this.places = places;
  }

  @Override
  int places() {
    return places;
  }

  @Override
  MethodVisitor patch(int access, String name, String type, MethodVisitor next) {
    // The synchronizers' main acquire method has the name of a public one, and is not public.
    boolean isMainAcquire = name.equals("acquire") && (access & Opcodes.ACC_PUBLIC) == 0;
    for (String call : hooksByCall.keySet()) {
      if (call.startsWith(name + '>') && !isMainAcquire) {
        return new Calls(next, name);
      }
    }
    return next;
  }

  private final class Calls extends MethodVisitor {
    private final String caller;

    Calls(MethodVisitor next, String caller) {
      super(Opcodes.ASM9, next);
      this.caller = caller;
    }

    @Override
    public void visitMethodInsn(
        int opcode, String owner, String callee, String type, boolean isInterface) {
      String hook = hooksByCall.get(caller + '>' + callee);
      if (hook == null) {
        super.visitMethodInsn(opcode, owner, callee, type, isInterface);
      } else {
        String withReceiver = "(" + Type.getDescriptor(receiver) + type.substring(1);
        super.visitMethodInsn(Opcodes.INVOKESTATIC, hooks, hook, withReceiver, false);
        patchedPlace();
      }
    }
  }
}
