package io.queuelock.agent.internal.rewrite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.queuelock.fixtures.rewrite.Blocks;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.objectweb.asm.Opcodes;

class MonitorBlocksTest {
  private final Sandbox sandbox = new Sandbox();
  private final Object a = new Object();
  private final Object b = new Object();

  @Test
  void gateSurroundsTheMonitor() throws Throwable {
    assertThat(Sandbox.call(sandbox.load(Blocks.class), "returns", a)).isEqualTo("result");
    assertThat(sandbox.calls).isEqualTo(Sandbox.ONE_BLOCK);
  }

  @Test
  void siteIsTheLineOfTheBlock() {
    Throwable thrown = catchThrowable(() -> Sandbox.call(sandbox.load(Blocks.class), "fails", a));

    int lineAboveThrow = thrown.getStackTrace()[0].getLineNumber() - 1;
    assertThat(sandbox.sites).containsExactly(Blocks.class.getName() + ".fails:" + lineAboveThrow);
    assertThat(sandbox.calls).isEqualTo(Sandbox.ONE_BLOCK_LEFT_FIRST);
  }

  @Test
  void loopAtTheTopOfABlockEntersOnce() throws Throwable {
    assertThat(Sandbox.call(sandbox.load(Blocks.class), "opensWithLoop", a, 3)).isEqualTo(0);
    assertThat(sandbox.calls).isEqualTo(Sandbox.ONE_BLOCK);
  }

  @Test
  void findsABlockBehindInstructionsOfVariableLength() throws Throwable {
    assertThat(Sandbox.call(sandbox.load(Blocks.class), "afterSwitches", a, 1)).isEqualTo(1000);
    assertThat(sandbox.calls).isEqualTo(Sandbox.ONE_BLOCK);
  }

  @Test
  void framesMayHoldAnObjectThatIsNotYetConstructed() throws Throwable {
    assertThat(Sandbox.call(sandbox.load(Blocks.class), "insideConstructorCall", a, 1))
        .isEqualTo("locked");
    assertThat(sandbox.calls).hasSize(2 * Sandbox.ONE_BLOCK.size());
  }

  @Test
  void nullMonitorKeepsItsMessage() {
    assertThatThrownBy(() -> Sandbox.call(sandbox.load(Blocks.class), "locksNull"))
        .hasMessage(catchThrowable(Blocks::locksNull).getMessage())
        .hasMessageContaining("Blocks.missing");
  }

  @Test
  void failedExitReachesEachHandlerOnce() {
    sandbox.failOnce("exit");

    assertThatThrownBy(
            () -> Sandbox.call(sandbox.load(Blocks.class), "nested", a, b, sandbox.calls))
        .hasMessage("exit");
    assertThat(sandbox.calls)
        .containsExactly(
            "enter",
            "entered held",
            "enter",
            "entered held",
            "exit held",
            "exit",
            "finally, holding outer true, inner false",
            "exit");
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "SCALA_NESTED")
  void releasesOnReturn(BlockShape shape) throws Throwable {
    Sandbox.call(sandbox.define(shape.bytes(0)), "run", a, b);

    assertThat(sandbox.calls)
        .isEqualTo(shape == BlockShape.JSR_RET ? Sandbox.ONE_BLOCK_LEFT_FIRST : Sandbox.ONE_BLOCK);
    assertThat(sandbox.sites).containsExactly(shape + ".run");
  }

  @ParameterizedTest
  @EnumSource
  void releasesWhenTheBodyThrows(BlockShape shape) {
    assertThatThrownBy(() -> Sandbox.call(sandbox.define(shape.bytes(0)), "run", a, null))
        .isInstanceOf(NullPointerException.class);
    assertThat(sandbox.calls).isEqualTo(Sandbox.ONE_BLOCK_LEFT_FIRST);
  }

  @ParameterizedTest
  @EnumSource
  void releasesWhenEnteredThrows(BlockShape shape) {
    sandbox.failOnce("entered");

    assertThatThrownBy(() -> Sandbox.call(sandbox.define(shape.bytes(0)), "run", a, b))
        .hasMessage("entered");
    assertThat(sandbox.calls).isEqualTo(Sandbox.ONE_BLOCK_LEFT_FIRST);
  }

  @ParameterizedTest
  @EnumSource
  void releasesEachMonitorOnceWhenExitThrows(BlockShape shape) {
    Class<?> type = sandbox.define(shape.bytes(Opcodes.ACC_SYNCHRONIZED));
    sandbox.failOnce("exit");

    assertThatThrownBy(() -> Sandbox.call(type, "run", a, b)).hasMessage("exit");
    int monitors = shape == BlockShape.SCALA_NESTED ? 3 : 2;
    assertThat(sandbox.calls).filteredOn("enter"::equals).hasSize(monitors);
    assertThat(sandbox.calls).filteredOn("exit"::equals).hasSize(monitors);
    assertThat(List.of(type, a, b)).noneMatch(Thread::holdsLock);
  }

  /** The handler's own hook follows its exit, so it cannot lead back into that handler. */
  @ParameterizedTest
  @EnumSource
  void failedExitInTheHandlerDoesNotLoop(BlockShape shape) {
    sandbox.failOnce("exit");
    assertThatThrownBy(() -> Sandbox.call(sandbox.define(shape.bytes(0)), "run", a, null))
        .hasMessage("exit");
    assertThat(sandbox.calls).isEqualTo(Sandbox.ONE_BLOCK_LEFT_FIRST);
  }

  @Test
  void enteredPrecedesAMonitorThatHasNoHandler() throws Throwable {
    Assembler code =
        new Assembler("Bare", Opcodes.V17, 0)
            .enter(Assembler.A)
            .exit(Assembler.A)
            .op(Opcodes.RETURN);

    Sandbox.call(sandbox.define(code.bytes()), "run", a, b);

    assertThat(sandbox.calls).containsExactly("enter", "entered", "exit");
  }

  @Test
  void leavesAMethodAloneIfNoHandlerFitsAnInnerExit() throws Throwable {
    Assembler code =
        new Assembler("Unguarded", Opcodes.V17, 0).catchAny("outer", "inner", "handler");
    code.op(Opcodes.ICONST_0)
        .local(Opcodes.ISTORE, 2)
        .enter(Assembler.A)
        .at("outer")
        .enter(Assembler.B);
    code.at("inner").op(Opcodes.ACONST_NULL).local(Opcodes.ASTORE, 2);
    code.exit(Assembler.B).exit(Assembler.A).op(Opcodes.RETURN);
    code.at("handler").exit(Assembler.A).op(Opcodes.ATHROW);

    Sandbox.call(sandbox.define(code.bytes()), "run", a, b);

    assertThat(sandbox.calls).isEmpty();
    assertThat(sandbox.log.warnings)
        .singleElement()
        .asString()
        .contains("Unguarded.run", "no handler");
  }
}
