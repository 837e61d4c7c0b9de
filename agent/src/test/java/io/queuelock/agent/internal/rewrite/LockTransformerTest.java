package io.queuelock.agent.internal.rewrite;

import static org.assertj.core.api.Assertions.assertThat;

import io.queuelock.fixtures.rewrite.Blocks;
import io.queuelock.fixtures.rewrite.Locks;
import io.queuelock.fixtures.rewrite.Methods;
import io.queuelock.fixtures.rewrite.Waits;
import java.security.ProtectionDomain;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.MethodNode;

class LockTransformerTest {
  private final Sandbox sandbox = new Sandbox();
  private final LockTransformer transformer = sandbox.transformer;
  private final byte[] blocks = Sandbox.bytesOf(Blocks.class.getName());

  @Test
  void classWithNothingToDoIsNotCopied() {
    assertThat(
            sandbox.transform(
                new Assembler("Idle", Opcodes.V17, 0).work().op(Opcodes.RETURN).bytes(), null))
        .isNull();
  }

  @Test
  void countsSites() throws Exception {
    sandbox.load(Methods.class);
    sandbox.load(Locks.class);

    assertThat(sandbox.counts.monitorSites.get()).isEqualTo(6);
    assertThat(sandbox.counts.lockSites.get()).isEqualTo(8);
    assertThat(sandbox.counts.classesSkipped.get()).isZero();
  }

  @Test
  void obeysTheScope() {
    Sandbox excluding =
        new Sandbox(
            new RewriteScope(name -> !name.equals(Blocks.class.getName()), true, true, false));
    Sandbox locksOnly = new Sandbox(new RewriteScope(name -> true, false, false, true));

    assertThat(excluding.transform(blocks, null)).isNull();
    assertThat(excluding.transform(Sandbox.bytesOf(Locks.class.getName()), null)).isNull();
    assertThat(locksOnly.transform(Sandbox.bytesOf(Waits.class.getName()), null)).isNull();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "io/queuelock/agent/A",
        "io/queuelock/jfr/A",
        "io/queuelock/locks/A",
        "jdk/internal/reflect/GeneratedMethodAccessor1"
      })
  void leavesProtectedNamesAlone(String name) {
    assertThat(transformer.transform(null, sandbox, name, null, null, blocks)).isNull();
  }

  @Test
  void leavesTheJdkAlone() {
    Module compiler = ModuleLayer.boot().findModule("jdk.compiler").orElseThrow();
    ProtectionDomain image =
        Class.forName(compiler, "com.sun.source.tree.Tree").getProtectionDomain();

    assertThat(transformer.transform(null, null, "A", null, null, blocks)).isNull();
    assertThat(
            transformer.transform(
                null, ClassLoader.getPlatformClassLoader(), "A", null, null, blocks))
        .isNull();
    assertThat(transformer.transform(compiler, compiler.getClassLoader(), "A", null, image, blocks))
        .isNull();
    assertThat(transformer.transform(null, compiler.getClassLoader(), "A", null, image, blocks))
        .isNotNull();
  }

  @Test
  void rewritesVersionsNewerThanItKnows() {
    blocks[7] = 120;

    assertThat(sandbox.transform(blocks, null)[7]).isEqualTo((byte) 120);
  }

  @Test
  void brokenClassIsCountedAndWarnedOfOnce() {
    byte[] truncated = Arrays.copyOf(blocks, 100);

    assertThat(transformer.transform(null, sandbox, "a/Broken", null, null, truncated)).isNull();
    assertThat(transformer.transform(null, new Sandbox(), "a/Broken", null, null, truncated))
        .isNull();

    assertThat(sandbox.counts.classesSkipped.get()).isEqualTo(2);
    assertThat(sandbox.log.warnings)
        .singleElement()
        .asString()
        .contains("Exception", "exclude=a.Broken");
  }

  @Test
  void warningsCannotFlood() {
    for (int i = 0; i < 100; i++) {
      transformer.transform(null, sandbox, "Broken" + i, null, null, new byte[3]);
    }

    assertThat(sandbox.counts.classesSkipped.get()).isEqualTo(100);
    assertThat(sandbox.log.warnings)
        .hasSize(SkipWarnings.LIMIT + 1)
        .last()
        .asString()
        .contains("log=debug");
  }

  @ParameterizedTest
  @ValueSource(ints = {7_990, 65_520})
  void methodThatWouldCrossALimitIsLeftWhileItsClassIsRewritten(int nops) throws Throwable {
    Class<?> type = sandbox.define(withPadding(nops));

    assertThat(Sandbox.call(type, "holdsClass")).isEqualTo(true);
    assertThat(sandbox.calls).isEmpty();
    assertThat(Sandbox.call(type, "holdsThis")).isEqualTo(true);
    assertThat(sandbox.calls).isEqualTo(Sandbox.ONE_BLOCK);
    assertThat(sandbox.rewritten.of(sandbox, type.getName())).doesNotContain("holdsClass()Z");
    assertThat(sandbox.log.warnings)
        .singleElement()
        .asString()
        .contains("Methods.holdsClass", nops < 8000 ? "8000" : "64 KB", "exclude=");
  }

  @Test
  void methodAlreadyTooLargeToCompileIsRewritten() throws Throwable {
    Sandbox.call(sandbox.define(withPadding(9_000)), "holdsClass");

    assertThat(sandbox.calls).isEqualTo(Sandbox.ONE_BLOCK);
  }

  @Test
  void warmUpLeavesNoTrace() {
    transformer.warmUp();

    assertThat(sandbox.counts.monitorSites.get() + sandbox.counts.lockSites.get()).isZero();
    assertThat(sandbox.rewritten.of(ClassLoader.getSystemClassLoader(), WarmUpSample.NAME))
        .isEmpty();
    assertThat(sandbox.log.warnings).isEmpty();
  }

  private static byte[] withPadding(int nops) {
    ClassNode type = new ClassNode();
    new ClassReader(Sandbox.bytesOf(Methods.class.getName())).accept(type, 0);
    MethodNode method =
        type.methods.stream().filter(m -> m.name.equals("holdsClass")).findFirst().orElseThrow();
    for (int i = 0; i < nops; i++) {
      method.instructions.insert(new InsnNode(Opcodes.NOP));
    }
    ClassWriter writer = new ClassWriter(0);
    type.accept(writer);
    return writer.toByteArray();
  }
}
