package programs.jars;

import java.io.IOException;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.ProtectionDomain;
import java.util.Arrays;
import java.util.List;

/** An agent that comes after queuelock, and saves each class that calls the hooks. */
public final class Observer implements ClassFileTransformer {
  public static final String FOLDER = "rewritten";

  private static volatile Instrumentation instrumentation;

  public static void premain(String options, Instrumentation given) throws IOException {
    instrumentation = given;
    Files.write(Files.createDirectory(Path.of(FOLDER)).resolve("warm-up"), new byte[1]);
    Files.delete(Path.of(FOLDER, "warm-up"));
    given.addTransformer(new Observer(), true);
  }

  static List<Class<?>> loadedClasses(String prefix) {
    Class<?>[] all = instrumentation.getAllLoadedClasses();
    return Arrays.stream(all).filter(type -> type.getName().startsWith(prefix)).toList();
  }

  @Override
  public byte[] transform(
      ClassLoader loader, String name, Class<?> redefined, ProtectionDomain domain, byte[] bytes) {
    if (loader != null
        && name != null
        && new String(bytes, StandardCharsets.ISO_8859_1).contains("/QueueLockHooks")) {
      try {
        Files.write(Path.of(FOLDER, name.replace('/', '.')), bytes);
      } catch (IOException failure) {
        failure.printStackTrace();
      }
    }
    return null;
  }
}
