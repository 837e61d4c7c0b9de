package programs.profile;

import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;

/** Makes a wait at each of many generated sites, whose classes then die. It ends with its input. */
public class DeadClasses {
  public static final int SITES = 1_500;

  /** Each copy gets another name of the same length. */
  public static class Site0000 implements Consumer<Runnable> {
    @Override
    public synchronized void accept(Runnable body) {
      body.run();
    }
  }

  private static final class Loader extends ClassLoader {
    Class<?> define(byte[] bytes) {
      return defineClass(null, bytes, 0, bytes.length);
    }
  }

  @SuppressWarnings("unchecked")
  public static void main(String[] args) throws Exception {
    String template;
    try (InputStream in = DeadClasses.class.getResourceAsStream("DeadClasses$Site0000.class")) {
      template = new String(in.readAllBytes(), StandardCharsets.ISO_8859_1);
    }
    for (int i = 0; i < SITES; i++) {
      byte[] bytes =
          template.replace("Site0000", "Site" + (1000 + i)).getBytes(StandardCharsets.ISO_8859_1);
      var site = (Consumer<Runnable>) new Loader().define(bytes).getConstructor().newInstance();
      Duel.waits(
          1,
          0,
          site,
          () -> {
            site.accept(() -> {});
            return 0;
          });
    }
    System.out.println("ready");
    System.in.read();
  }
}
