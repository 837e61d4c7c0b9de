package io.queuelock.agent.internal.rewrite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.queuelock.fixtures.rewrite.Methods;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

class SynchronizedMethodTest {
  private final Sandbox sandbox = new Sandbox();

  @ParameterizedTest
  @ValueSource(strings = {"holdsThis", "holdsClass"})
  void losesItsFlagAndKeepsItsMonitor(String name) throws Throwable {
    Class<?> type = sandbox.load(Methods.class);

    assertThat(Sandbox.call(type, name)).isEqualTo(true);
    assertThat(sandbox.calls).isEqualTo(Sandbox.ONE_BLOCK);
    assertThat(Sandbox.method(type, name).getModifiers() & Modifier.SYNCHRONIZED).isZero();
  }

  @Test
  void framesWithTwoSlotLocalsStillVerify() throws Throwable {
    Class<?> type = sandbox.load(Methods.class);

    assertThat(Sandbox.call(type, "sum", 1L, 5.0)).isEqualTo(10L);
    assertThat(Sandbox.call(type, "sum", -3L, 5.0)).isEqualTo(-1L);
    assertThat(sandbox.calls).filteredOn("exit held"::equals).hasSize(2);
  }

  @Test
  void keepsItsStackTraceAndIsSitedAtItsFirstLine() {
    StackTraceElement original = catchThrowable(new Methods()::fails).getStackTrace()[0];

    Throwable thrown = catchThrowable(() -> Sandbox.call(sandbox.load(Methods.class), "fails"));

    assertThat(thrown.getStackTrace()[0]).hasToString(original.toString());
    assertThat(thrown.getStackTrace()[1].getClassName()).doesNotContain("Methods");
    assertThat(sandbox.calls).isEqualTo(Sandbox.ONE_BLOCK_LEFT_FIRST);
    assertThat(sandbox.sites)
        .containsExactly(Methods.class.getName() + ".fails:" + original.getLineNumber());
  }

  @Test
  void reportsTheMembersAndModifiersThatWereCompiled() throws Exception {
    Class<?> type = sandbox.load(Methods.class);

    assertThat(type.getDeclaredFields()).hasSameSizeAs(Methods.class.getDeclaredFields());
    assertThat(type.getDeclaredMethods()).hasSameSizeAs(Methods.class.getDeclaredMethods());
    assertThat(sandbox.rewritten.withoutFlag(sandbox, type.getDeclaredMethods()))
        .map(Method::getName)
        .containsExactlyInAnyOrderElementsOf(
            Stream.of(Methods.class.getDeclaredMethods())
                .filter(
                    it ->
                        Modifier.isSynchronized(it.getModifiers())
                            && !Modifier.isSynchronized(
                                Sandbox.method(type, it.getName()).getModifiers()))
                .map(Method::getName)
                .toList())
        .isNotEmpty();
    assertThat(Sandbox.method(type, "inNativeCode").getModifiers() & Modifier.SYNCHRONIZED)
        .isNotZero();
  }

  @Test
  void bodyMayOverwriteLocalZero() throws Throwable {
    ClassNode type = new ClassNode();
    new ClassReader(Sandbox.bytesOf(Methods.class.getName())).accept(type, 0);
    MethodNode method =
        type.methods.stream().filter(m -> m.name.equals("fails")).findFirst().orElseThrow();
    method.instructions.insert(new VarInsnNode(Opcodes.ISTORE, 0));
    method.instructions.insert(new InsnNode(Opcodes.ICONST_0));
    ClassWriter writer = new ClassWriter(0);
    type.accept(writer);

    assertThatThrownBy(() -> Sandbox.call(sandbox.define(writer.toByteArray()), "fails"))
        .hasMessage("from the method");
    assertThat(sandbox.calls).isEqualTo(Sandbox.ONE_BLOCK_LEFT_FIRST);
  }

  @ParameterizedTest
  @ValueSource(ints = {Opcodes.V1_1, Opcodes.V1_4, Opcodes.V1_5, Opcodes.V1_6, Opcodes.V17})
  void staticMethodLocksItsClassInEveryVersion(int version) throws Throwable {
    Class<?> type =
        sandbox.define(
            new Assembler("Old", version, Opcodes.ACC_SYNCHRONIZED)
                .work()
                .op(Opcodes.RETURN)
                .bytes());

    synchronized (type) {
      Sandbox.call(type, "run", "a", "b");
    }

    assertThat(sandbox.calls).containsExactly("enter held", "entered held", "exit held");
  }

  @Test
  void methodsAndBlocksAreChosenSeparately() throws Throwable {
    Sandbox methodsOnly = new Sandbox(new RewriteScope(name -> true, false, true, false));
    Sandbox blocksOnly = new Sandbox(new RewriteScope(name -> true, true, false, false));

    Sandbox.call(methodsOnly.load(Methods.class), "locksAgain");
    Sandbox.call(blocksOnly.load(Methods.class), "locksAgain");

    assertThat(methodsOnly.calls).isEqualTo(Sandbox.ONE_BLOCK);
    assertThat(blocksOnly.calls).containsExactly("enter held", "entered held", "exit held");
  }
}
