package programs.faults;

import static programs.faults.Checks.check;
import static programs.faults.Checks.join;
import static programs.faults.Checks.start;

import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.CyclicBarrier;

/** The process's first contention is on class-loading locks, inside child-first loaders. */
public class LoaderLocks {
  public static class Base {}

  public static class Left extends Base {}

  public static class Right extends Base {}

  /** Registered only so that a subclass can be. */
  static class ChildFirst extends ClassLoader {
    static {
      registerAsParallelCapable();
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
      synchronized (getClassLoadingLock(name)) {
        if (!name.startsWith("programs.")) {
          return super.loadClass(name, resolve);
        }
        Class<?> loaded = findLoadedClass(name);
        return loaded == null ? define(name) : loaded;
      }
    }

    private Class<?> define(String name) throws ClassNotFoundException {
      try (InputStream in = getSystemResourceAsStream(name.replace('.', '/') + ".class")) {
        byte[] bytes = in.readAllBytes();
        Thread.sleep(15);
        return defineClass(name, bytes, 0, bytes.length);
      } catch (IOException | InterruptedException failure) {
        throw new ClassNotFoundException(name, failure);
      }
    }
  }

  static class Serial extends ChildFirst {}

  static class Parallel extends ChildFirst {
    static {
      check(registerAsParallelCapable(), "parallel-capable");
    }
  }

  public static void main(String[] args) throws Exception {
    for (int round = 0; round < 2; round++) {
      race(new Serial());
      race(new Parallel());
    }
    System.out.println("done");
  }

  static void race(ClassLoader loader) throws Exception {
    Thread[] threads = new Thread[16];
    CyclicBarrier together = new CyclicBarrier(threads.length);
    for (int i = 0; i < threads.length; i++) {
      String name = (i % 2 == 0 ? Left.class : Right.class).getName();
      // The JVM itself locks a loader that is not parallel-capable, when it resolves a name.
      boolean throughJvm = i % 4 < 2;
      threads[i] =
          start(
              () -> {
                together.await();
                Class<?> type =
                    throughJvm ? Class.forName(name, true, loader) : loader.loadClass(name);
                check(type.getSuperclass().getClassLoader() == loader, "defined by the child");
              });
    }
    join(threads);
  }
}
