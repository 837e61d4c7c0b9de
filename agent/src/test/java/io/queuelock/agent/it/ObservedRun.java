package io.queuelock.agent.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import programs.jars.Observer;

/** A child JVM that can force compilation, and leaves behind what was rewritten or mismatched. */
record ObservedRun(Path folder, Outcome outcome) {
  private static final String WHITE_BOX = "jdk/test/whitebox/WhiteBox";
  private static final Pattern MISMATCH = Pattern.compile("Monitor mismatch in method +(\\S+): ");

  /** One program's runs without and with the agent. */
  record Pair(ObservedRun plain, ObservedRun agent) {}

  /** Runs both at once. With these options, a missing {@code entered} hook hangs the program. */
  static Pair both(Jdk jdk, Path folder, List<Path> classPath, Class<?> program, String... words)
      throws IOException, InterruptedException {
    Path plain = Files.createDirectory(folder.resolve("plain"));
    Path agent = Files.createDirectory(folder.resolve("agent"));
    Jvm withAgent = Jvm.on(jdk, agent).agent("handoff=fifo,stall=1h,log=warn");
    try (RunningJvm first = observe(Jvm.on(jdk, plain), plain, classPath).start(program, words);
        RunningJvm second = observe(withAgent, agent, classPath).start(program, words)) {
      return new Pair(
          new ObservedRun(plain, first.finish().assertSuccess()),
          new ObservedRun(agent, second.finish().assertSuccess()));
    }
  }

  /** What the program printed, without HotSpot's notes on the natives that WhiteBox lacks. */
  List<String> printed() {
    return outcome.stdout().lines().filter(line -> !line.contains("on register of")).toList();
  }

  List<String> warnings() {
    return outcome.stderr().lines().filter(line -> line.startsWith("[queuelock]")).toList();
  }

  /** The classes that call the hooks, by name, as the JVM received them. */
  Map<String, ClassCensus> rewritten() throws IOException {
    Map<String, ClassCensus> classes = new TreeMap<>();
    try (Stream<Path> files = Files.list(folder.resolve(Observer.FOLDER))) {
      for (Path file : files.toList()) {
        ClassCensus census = new ClassCensus(Files.readAllBytes(file));
        assertThat(census.exitHooks)
            .as("exit hooks in %s", census.name)
            .isGreaterThanOrEqualTo(census.enterHooks);
        classes.put(census.name, census);
      }
    }
    return classes;
  }

  /** The methods in which HotSpot could not pair the monitors, as {@code Class::method}. */
  Set<String> mismatches() throws IOException {
    Set<String> methods = new TreeSet<>();
    MISMATCH
        .matcher(Files.readString(folder.resolve("mismatch.log")))
        .results()
        .forEach(match -> methods.add(match.group(1)));
    return methods;
  }

  private static Jvm observe(Jvm jvm, Path folder, List<Path> classPath) throws IOException {
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
    manifest.getMainAttributes().putValue("Premain-Class", Observer.class.getName());
    manifest.getMainAttributes().putValue("Can-Retransform-Classes", "true");
    Path observer = folder.resolve("observer.jar");
    new JarOutputStream(Files.newOutputStream(observer), manifest).close();
    Path whiteBox = folder.resolve("boot/" + WHITE_BOX + ".class");
    Files.createDirectories(whiteBox.getParent());
    Files.write(whiteBox, whiteBox());
    // Only a forced compilation has to be waited for, and none is in these packages.
    jvm.flags("-XX:CompileCommand=quiet");
    for (String prefix : List.of("java", "jdk", "sun", "io.queuelock")) {
      jvm.flags("-XX:CompileCommand=BackgroundCompilation," + prefix + ".*::*,true");
    }
    return jvm.agent(observer, "")
        .classPath(classPath.toArray(Path[]::new))
        .timeLimit(Duration.ofMinutes(5))
        .flags(
            "-Xbootclasspath/a:boot",
            "-XX:+UnlockDiagnosticVMOptions",
            "-XX:+WhiteBoxAPI",
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            "-Xmn128m",
            "-Xbatch",
            "-Djava.awt.headless=true",
            "-Xlog:monitormismatch=info:file=mismatch.log");
  }

  /** HotSpot binds its testing interface to a boot class of this name. One native is enough. */
  private static byte[] whiteBox() {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    writer.visit(Opcodes.V17, Opcodes.ACC_PUBLIC, WHITE_BOX, null, "java/lang/Object", null);
    int access = Opcodes.ACC_PUBLIC | Opcodes.ACC_NATIVE;
    writer.visitMethod(access | Opcodes.ACC_STATIC, "registerNatives", "()V", null, null);
    writer.visitMethod(
        access, "enqueueMethodForCompilation0", "(Ljava/lang/reflect/Executable;II)Z", null, null);
    MethodVisitor code = writer.visitMethod(Opcodes.ACC_PUBLIC, "<init>", "()V", null, null);
    code.visitVarInsn(Opcodes.ALOAD, 0);
    code.visitMethodInsn(Opcodes.INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
    code.visitMethodInsn(Opcodes.INVOKESTATIC, WHITE_BOX, "registerNatives", "()V", false);
    code.visitInsn(Opcodes.RETURN);
    code.visitMaxs(0, 0);
    return writer.toByteArray();
  }
}
