package io.queuelock.agent.internal.rewrite;

import static org.assertj.core.api.Assertions.assertThat;

import io.queuelock.fixtures.rewrite.Blocks;
import io.queuelock.fixtures.rewrite.Methods;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.objectweb.asm.Opcodes;

/** Asks HotSpot itself, in a child JVM, whether rewritten methods still compile. */
class CompilabilityTest {
  @Test
  void bothCompilersAcceptEveryShape(@TempDir Path directory) throws Exception {
    Path output = directory.resolve("output.txt");
    Process child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xbatch",
                "-Xlog:monitormismatch=info",
                "-XX:+PrintCompilation",
                "-XX:CompileCommand=quiet",
                "-XX:CompileCommand=compileonly,*::run",
                "-XX:CompileCommand=compileonly,*.Methods::*",
                "-XX:CompileCommand=compileonly,*.Blocks::*",
                "-cp",
                System.getProperty("java.class.path"),
                HotLoops.class.getName())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    try {
      assertThat(child.waitFor(2, TimeUnit.MINUTES)).isTrue();
    } finally {
      child.destroyForcibly();
    }

    String log = Files.readString(output);
    assertThat(child.exitValue()).as(log).isZero();
    assertThat(log).doesNotContain("Monitor mismatch", "COMPILE SKIPPED");
    List<String> methods =
        new ArrayList<>(List.of("Blocks::nested", "Blocks::opensWithLoop", "Methods::locksAgain"));
    Arrays.stream(BlockShape.values()).forEach(shape -> methods.add(shape + "::run"));
    for (String method : methods) {
      assertThat(log).containsPattern(" 3 +\\S*" + method).containsPattern(" 4 +\\S*" + method);
    }
  }

  static final class HotLoops {
    public static void main(String[] args) throws Exception {
      for (int flags : new int[] {0, Opcodes.ACC_SYNCHRONIZED}) {
        Sandbox sandbox = new Sandbox();
        for (BlockShape shape : BlockShape.values()) {
          heat(sandbox, sandbox.define(shape.bytes(flags)), "run", null, "a", "b");
        }
      }
      Sandbox sandbox = new Sandbox();
      heat(sandbox, sandbox.load(Blocks.class), "nested", null, "a", "b", sandbox.calls);
      heat(sandbox, sandbox.load(Blocks.class), "opensWithLoop", null, "a", 2);
      Class<?> methods = sandbox.load(Methods.class);
      heat(sandbox, methods, "locksAgain", methods.getConstructor().newInstance());
    }

    private static void heat(
        Sandbox sandbox, Class<?> type, String name, Object receiver, Object... arguments)
        throws Exception {
      Method method = Sandbox.method(type, name);
      for (int i = 0; i < 8_000; i++) {
        method.invoke(receiver, arguments);
        sandbox.calls.clear();
      }
    }
  }
}
