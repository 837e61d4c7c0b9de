package io.queuelock.agent.internal.rewrite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.queuelock.fixtures.rewrite.Methods;
import java.lang.ref.WeakReference;
import java.lang.reflect.Modifier;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;

class RedefinitionTest {
  private final Sandbox sandbox = new Sandbox();
  private final byte[] original = Sandbox.bytesOf(Methods.class.getName());

  @Test
  void retransformationRepeatsTheFirstResultAndCountsNothing() {
    byte[] first = sandbox.transform(original, null);
    long sites = sandbox.counts.monitorSites.get();

    assertThat(sandbox.transform(original, sandbox.defineUnchanged(first))).isEqualTo(first);
    assertThat(sandbox.counts.monitorSites.get()).isEqualTo(sites);
  }

  @Test
  void rewrittenBytesAreNotRewrittenAgain() {
    byte[] first = sandbox.transform(original, null);

    assertThat(sandbox.transform(first, sandbox.defineUnchanged(first))).isNull();
    assertThat(new Sandbox().transform(first, null)).isNull();
  }

  @Test
  void classLoadedWithoutTheAgentKeepsItsFlags() throws Throwable {
    byte[] redefinition = sandbox.transform(original, sandbox.defineUnchanged(original));

    Sandbox other = new Sandbox();
    Class<?> type = other.defineUnchanged(redefinition);
    Sandbox.call(type, "locksAgain");
    assertThat(Sandbox.method(type, "locksAgain").getModifiers() & Modifier.SYNCHRONIZED)
        .isNotZero();
    assertThat(other.calls).containsExactly("enter held", "entered held", "exit held");
  }

  @Test
  void methodThatArrivesWithoutItsFlagGetsItsMonitorBack() throws Throwable {
    Class<?> loaded = sandbox.define(padded(0, Opcodes.ACC_SYNCHRONIZED));

    Sandbox other = new Sandbox();
    Sandbox.call(other.defineUnchanged(sandbox.transform(padded(0, 0), loaded)), "run", "a", "b");

    assertThat(other.calls).isEqualTo(Sandbox.ONE_BLOCK);
  }

  @Test
  void methodThatCannotTakeTheHooksKeepsAPlainMonitor() throws Throwable {
    Class<?> loaded = sandbox.define(padded(0, Opcodes.ACC_SYNCHRONIZED));

    byte[] redefinition = sandbox.transform(padded(65_515, Opcodes.ACC_SYNCHRONIZED), loaded);

    ClassNode type = new ClassNode();
    new ClassReader(redefinition).accept(type, 0);
    assertThat(type.methods.get(0).access & Opcodes.ACC_SYNCHRONIZED).isZero();
    assertThat(type.methods.get(0).instructions)
        .anyMatch(node -> node.getOpcode() == Opcodes.MONITORENTER);
    Sandbox other = new Sandbox();
    Sandbox.call(other.defineUnchanged(redefinition), "run", "a", "b");
    assertThat(other.calls).isEmpty();
  }

  @Test
  void redefinitionThatWouldLoseAMonitorIsRefused() {
    Class<?> loaded = sandbox.define(padded(0, Opcodes.ACC_SYNCHRONIZED));

    byte[] redefinition = sandbox.transform(padded(65_534, 0), loaded);

    assertThatThrownBy(() -> new Sandbox().defineUnchanged(redefinition))
        .isInstanceOf(ClassFormatError.class);
    assertThat(sandbox.log.warnings)
        .singleElement()
        .asString()
        .contains("Refused", "exclude=Padded");
  }

  @Test
  void registryNeitherAsksNorKeepsALoader() throws InterruptedException {
    ClassLoader loader =
        new ClassLoader() {
          @Override
          public int hashCode() {
            throw new AssertionError("hashCode");
          }

          @Override
          public boolean equals(Object other) {
            throw new AssertionError("equals");
          }
        };
    sandbox.rewritten.remember(loader, "Name", Set.of("run()V"), Map.of());
    assertThat(sandbox.rewritten.of(loader, "Name")).containsExactly("run()V");
    assertThat(sandbox.rewritten.of(sandbox, "Name")).isEmpty();

    WeakReference<ClassLoader> reference = new WeakReference<>(loader);
    loader = null;
    for (int tries = 0; tries < 50 && !reference.refersTo(null); tries++) {
      System.gc();
      Thread.sleep(10);
    }
    assertThat(reference.refersTo(null)).isTrue();
  }

  private static byte[] padded(int nops, int flags) {
    return new Assembler("Padded", Opcodes.V17, flags).nops(nops).op(Opcodes.RETURN).bytes();
  }
}
