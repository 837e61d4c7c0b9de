package programs.hosts;

import java.io.IOException;
import java.io.InputStream;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Delegates only {@code java.*}. Its classes share a monitor with those of the class path. */
public class StrictLoader extends ClassLoader {
  StrictLoader() {
    super(null);
  }

  @Override
  protected synchronized Class<?> loadClass(String name, boolean resolve)
      throws ClassNotFoundException {
    if (name.startsWith("java.")) {
      return Class.forName(name, false, null);
    }
    if (!name.startsWith("programs.")) {
      throw new ClassNotFoundException(name);
    }
    Class<?> loaded = findLoadedClass(name);
    if (loaded != null) {
      return loaded;
    }
    byte[] bytes = classFile(name);
    return defineClass(name, bytes, 0, bytes.length);
  }

  static byte[] classFile(String name) throws ClassNotFoundException {
    try (InputStream in = getSystemResourceAsStream(name.replace('.', '/') + ".class")) {
      return in.readAllBytes();
    } catch (IOException failure) {
      throw new ClassNotFoundException(name, failure);
    }
  }

  public static void main(String[] args) throws Exception {
    Object monitor = new Object();
    Class<?> type = new StrictLoader().loadClass(Workload.class.getName());
    Object isolated = type.getConstructor(Object.class).newInstance(monitor);
    System.out.print(((Supplier<?>) isolated).get());
    Consumer<Runnable> inside =
        task -> {
          try {
            type.getMethod("inBlock", Runnable.class).invoke(isolated, task);
          } catch (ReflectiveOperationException failure) {
            throw new IllegalStateException(failure);
          }
        };
    Consumer<Runnable> outside = new Workload(monitor)::inBlock;
    System.out.println(
        "shared: " + Workload.count(inside, outside) + " " + Workload.waiter(inside, outside));
  }
}
